import { TOTP } from 'otpauth';
import { Settings } from '../../../src/framework';
import { Secret } from '../../../src/framework/config';
import { AuthSettings } from '../../../src/modules/auth/auth.settings';
import { Invitations } from '../../../src/modules/auth/invitations/invitations.service';
import { OneTimeLinks } from '../../../src/modules/auth/one-time-links.service';
import { NewsSources } from '../../../src/modules/feeds';
import { Poller } from '../../../src/modules/feeds/news/polling/poller.service';
import { UnsubscribeTokens } from '../../../src/modules/notifications/unsubscribe-tokens.service';
import { OperationsSettings } from '../../../src/modules/operations/operations.settings';
import { ProviderSettings, Refresh } from '../../../src/modules/providers';
import type { Answer } from '../../support/answer';
import { writeComment } from '../../support/comments';
import { addForum, startTopic } from '../../support/forum';
import { png, sendFile, uploadImage } from '../../support/images';
import { addKeptFile } from '../../support/kept-files';
import { decide, LINK } from '../../support/moderation';
import { addSubscribers } from '../../support/newsletter';
import { addPlace, placesPathOf } from '../../support/places';
import { writePost } from '../../support/posts';
import { CLIENT, type useServices } from '../../support/providers';
import { addProduct, BUYER, buy, ordersOf, putInCart } from '../../support/shop';
import { PASSWORD, type TestSite } from '../../support/site';
import { Device } from '../../support/two-factor';
import type { Visitor } from '../../support/visitor';

export interface Scene extends Record<'guest' | 'member' | 'author' | 'moderator' | 'admin', Visitor> {
  site: TestSite;
  services: ReturnType<typeof useServices>;
  /** Checks the page at an address, or the one that a form led to, and the links that are new on it. */
  see(visitor: Visitor, page: string | Promise<Answer>, status?: number): Promise<Answer>;
}

const newest = async (site: TestSite, table: string, condition = 'TRUE') =>
  (await site.database.query(`SELECT * FROM ${table} WHERE ${condition} ORDER BY id DESC LIMIT 1`))[0];

/** The ways to the templates that no link of the demo leads to. They run in this order, on one site. */
export const EXTRA_STEPS: Record<string, (scene: Scene) => Promise<unknown>> = {
  async errors({ see, guest, member }) {
    await see(guest, '/nowhere', 404);
    await see(guest, '/manual/pages/Unwritten', 404);
    await see(member, '/admin', 403);
  },

  async 'forms that are sent back'({ see, site, guest, moderator }) {
    await see(guest, guest.post('/register', { username: '-', email: 'a@b', password: 'short' }), 422);
    await see(guest, guest.post('/guestbook'), 422);
    await see(moderator, moderator.post('/games/1/rating'), 422);
    const { topicId } = await newest(site, 'forum_polls');
    await see(moderator, moderator.post(`/forum/topics/${topicId}/poll/vote`, { options: '999999' }), 422);
  },

  async 'signing in and out'({ see, site, guest, member }) {
    await see(guest, guest.post('/login', { username: 'demo_paladin', password: PASSWORD }));
    await see(member, '/logout');
    const { username } = await site.createMember('member', {
      suspendedAt: new Date(),
      suspensionReason: 'Rude',
    });
    await see(guest, guest.post('/login', { username, password: PASSWORD }), 403);
    await site.createMember('member', { passwordHash: null });
    await see(guest, guest.post('/login', { username: 'nobody', password: PASSWORD }), 422);
    const signIn = await see(guest, guest.post('/blog/new', { title: 'Too late', body: 'Kept' }), 401);
    const { action, fields } = signIn.form();
    const returning = site.visitor();
    await see(
      returning,
      returning.postExactly(action, { ...fields, username: 'demo_druid', password: PASSWORD }),
    );
  },

  async joining({ see, site, guest, admin }) {
    const fields = { username: 'newcomer', email: 'newcomer@example.org', password: PASSWORD };
    await see(guest, guest.submit('/register', fields));
    await see(guest, (await site.takeMail()).find(({ to }) => to.includes(fields.email)).link);
    const token = await site.get(Invitations).invite(admin.member, { email: '', note: '' });
    await see(guest, `/invitation?token=${token}`);
    await site.get(Settings).save(AuthSettings, { registration: 'closed' });
    await see(guest, '/register', 403);
  },

  async 'mailed links'({ see, site, guest, member: { member } }) {
    const links = site.get(OneTimeLinks);
    await see(guest, `/password/reset?token=${await links.issue('reset', member)}`);
    await see(guest, '/password/reset?token=old', 410);
    const change = await links.issue('change-email', { id: member.id, email: 'new@example.org' });
    await see(guest, `/email/confirm?token=${change}`);
    await see(guest, `/email/take-back?token=${await links.issue('take-back-email', member)}`);
    const unsubscribe = `/unsubscribe/${site.get(UnsubscribeTokens).tokenFor(member, 'friend')}`;
    await see(guest, guest.submit(await see(guest, unsubscribe)));
  },

  async 'the newsletter’s links'({ see, site, guest }) {
    const optIn = site.get(Secret).seal('newsletter', { email: 'reader@example.org', askedAt: Date.now() });
    await see(guest, `/newsletter/confirm?token=${optIn}`);
    await see(guest, '/newsletter/confirm?token=old', 410);
    await addSubscribers(site, 'leaver');
    const { token } = await newest(site, 'newsletter_subscribers');
    await see(guest, guest.submit(await see(guest, `/newsletter/unsubscribe/${token}`)));
  },

  async 'second factors'({ see, site, author, admin }) {
    const page = await author.get('/account/two-factor/app');
    const app = new TOTP({ secret: page.text('.app-key code').replaceAll(' ', '') });
    await see(author, author.submit(page, { code: app.generate(), currentPassword: PASSWORD }));
    const fields = { name: 'Phone', currentPassword: PASSWORD };
    const { json } = await author.post('/account/two-factor/passkeys/new/challenge', fields);
    const passkey = new Device(site.server.config.baseUrl).create(json);
    await see(author, author.post('/account/two-factor/passkeys/new', { ...fields, ...passkey }));
    await see(admin, `/admin/two-factor/members/${author.member.id}/delete`);
  },

  async 'an edited message, a place, and all that is about a game'({ see, site, admin }) {
    const { id, version } = await newest(site, 'forum_messages', 'deletedAt IS NULL');
    await see(admin, admin.post(`/forum/messages/${id}/edit`, { body: 'Second thoughts', version }));
    await see(admin, `/forum/messages/${id}/history`);
    await addPlace(admin, { id: 1 });
    await see(admin, '/blog/1');
    await see(admin, placesPathOf({ id: 1 }));
    await see(admin, `/games/${(await newest(site, 'games', "title = 'Hades'")).id}/about/post`);
  },

  async 'a featured post and a pasted image'({ see, member, moderator }) {
    const featured = await writePost(member);
    await moderator.post(`/blog/${featured.id}/feature`);
    await see(member, `/blog/${featured.id}/edit`);
    // The image itself answers 404 to the moderator, and 200 to the member.
    const { markdown } = await uploadImage(member, undefined, { alt: 'A map' });
    await moderator.submit(`/blog/${featured.id}/edit`, { body: markdown });
    await see(member, featured.path);
    await moderator.post(`/blog/${featured.id}/delete`);
  },

  async 'an edit that waits'({ see, site, moderator }) {
    const newcomer = await site.signIn();
    const comment = await writeComment(newcomer, await writePost(moderator), 'Plain');
    const page = await see(newcomer, newcomer.post(`${comment.path}/edit`, { body: LINK }));
    await see(newcomer, page.attribute('.held-edit a.button', 'href'));
    await moderator.post(`${comment.path}/edit`, { body: 'Changed' });
    await see(moderator, decide(moderator, 'approve', 'comment', comment), 409);
  },

  async 'moving a topic'({ see, site, moderator }) {
    const { base } = await startTopic(moderator, await addForum(site, { readRole: 'moderator' }));
    const { id: forumId } = await newest(site, 'forums', "readRole = 'guest'");
    await see(moderator, moderator.post(`${base}/move`, { forumId }));
  },

  async 'an empty collection, and importing into it'({ see, site }) {
    const collector = await site.signIn();
    await see(collector, `/members/${collector.member.username}/collection`);
    const list = { name: 'list.csv', content: 'Title\nCeleste\nA game that nobody knows\n' };
    const report = await see(collector, collector.upload('/account/collection/imports/new', list));
    await collector.post(report.path);
    await site.settle();
    const entry = await newest(site, 'collection_entries', 'gameId IS NULL');
    await see(collector, `/collection/entries/${entry.id}/match`);
  },

  async buying({ see, site, guest, admin }) {
    const product = await addProduct(site);
    await see(guest, putInCart(guest, product, { quantity: 1 }));
    await see(guest, '/checkout');
    const { id } = await buy(guest, product, BUYER);
    await ordersOf(site).update(id, { paypalState: 'unmatched', captureId: 'SAMPLE1' });
    await see(admin, `/admin/shop/orders/${id}`);
  },

  async 'an import, a backup and a kept file'({ see, site, admin }) {
    const list = { name: 'games.csv', content: 'Title,Year\nNew,2020\n,never\n' };
    await see(admin, admin.upload('/admin/imports/games/new', list));
    await admin.post('/admin/backups');
    await site.settle();
    await see(admin, '/admin/backups');
    await addKeptFile(site);
    await see(admin, '/admin/kept-files');
  },

  async 'a logo and a colour'({ see, admin }) {
    await see(admin, sendFile(admin, '/admin/appearance', 'form[action$=logo]', await png()));
    await see(admin, admin.post('/admin/appearance/accent', { colour: '#8a1030' }));
  },

  async 'other servers that fail'({ see, site, services, admin }) {
    await site.get(Settings).save(ProviderSettings, { ...CLIENT, ...services.addresses, usesIgdb: true });
    await see(admin, '/games/1');
    services.games = [{ id: 1, name: 'Coverless', cover: { image_id: 'gone' } }];
    await see(admin, admin.post('/admin/games/look-up', { listing: 1 }));
    services.games.push({ id: 2, name: 'Namesake' });
    await admin.post('/games/new', { title: 'Namesake' });
    await see(admin, admin.post('/admin/games/look-up', { listing: 2 }), 409);
    services.mishaps = [{ status: 400, json: [] }];
    await site.get(Refresh).run();
    const url = `${services.server.url}/gone`;
    await site.get(NewsSources).add({ title: 'Gone', url, siteUrl: url, folder: '', isPaused: false });
    await site.get(Poller).queueDue();
    await site.settle();
    await see(admin, '/admin');
  },

  async maintenance({ see, site, admin }) {
    await site.get(Settings).save(OperationsSettings, { isInMaintenance: true });
    await see(admin, '/admin/jobs');
    await site.get(Settings).save(OperationsSettings, { isInMaintenance: false });
  },

  async 'a site without an admin'({ see, site, guest }) {
    await site.database.query("UPDATE members SET role = 'member' WHERE role = 'admin'");
    await see(guest, `/setup?token=${await site.get(OneTimeLinks).issue('setup')}`);
  },
};
