import type { Site } from '../framework/site';
import { AuthenticatorApps, Invitations, type Member } from '../modules/auth';

/** Only an account whose sign-in is not printed gets a second factor. */
export async function addAccountSamples(
  site: Site,
  { demo_admin: admin, demo_paladin: careful }: Record<'demo_admin' | 'demo_paladin', Member>,
): Promise<void> {
  const { TOTP } = await import('otpauth');
  const apps = site.get(AuthenticatorApps);
  const { sealed: offer, key } = await apps.offer(careful);
  await apps.connect({ member: careful }, { offer, code: new TOTP({ secret: key }).generate() });

  const invitations = site.get(Invitations);
  await invitations.invite(admin, { email: 'demo_squire@example.org', note: 'From the board game night' });
  await invitations.invite(admin, { email: '', note: 'For the winner of the spring tournament' });
}
