import { ago, DAY, type Role } from '../framework';
import type { Site } from '../framework/site';
import { Member, Members, Passwords } from '../modules/auth';
import { addAccountSamples } from './accounts.demo';
import { addRows } from './filler';

const PROFILES = {
  demo_admin: ['Sample Admin', 'admin', 'PC', 'Keeps the lights on and the dice dry.'],
  demo_moderator: ['Sample Moderator', 'moderator', 'Nintendo Switch', 'Here to keep things friendly.'],
  demo_author: [
    'Sample Author',
    'author',
    'PlayStation 5',
    'Writes the long reviews, and finishes most of the games.',
  ],
  demo_member: ['Sample Member', 'member', 'PC', 'New in the hall, with a backlog of forty games.'],
  demo_bard: ['Sample Bard', 'author', 'SNES', 'Listens to the soundtrack before playing the game.'],
  demo_ranger: ['Sample Ranger', 'author', 'Nintendo Switch', 'Never uses fast travel.'],
  demo_rogue: ['Sample Rogue', 'member', 'PC', 'One more run, then bed.'],
  demo_wizard: ['Sample Wizard', 'member', 'PC', 'Has a spreadsheet for that.'],
  demo_cleric: [
    'Sample Cleric',
    'member',
    'Xbox Series X/S',
    'Plays support in everything, even racing games.',
  ],
  demo_paladin: ['Sample Paladin', 'member', 'PlayStation 4', 'Cannot pick the rude dialogue option.'],
  demo_druid: ['Sample Druid', 'member', 'Nintendo Switch', 'Mostly farming. Sometimes fishing.'],
  demo_monk: ['Sample Monk', 'member', 'Game Boy', 'Owns three games and is content.'],
} satisfies Record<string, [displayName: string, Role, platform: string, bio: string]>;

export type CastName = keyof typeof PROFILES;
export type Cast = Record<CastName, Member>;

export const SIGN_INS = {
  admin: 'demo_admin',
  moderator: 'demo_moderator',
  author: 'demo_author',
  member: 'demo_member',
};

export async function addMembers(site: Site, password: string): Promise<Cast> {
  const members = site.get(Members);
  const passwordHash = await site.get(Passwords).hash(password);
  const cast: Record<string, Member> = {};
  for (const [index, [username, [displayName, role, favouritePlatform, bio]]] of Object.entries(
    PROFILES,
  ).entries()) {
    const createdAt = ago((420 - index * 20) * DAY);
    const member = await members.create({
      username,
      email: `${username}@example.org`,
      passwordHash,
      role,
      createdAt,
      confirmedAt: createdAt,
    });
    await members.updateProfile(member, {
      displayName,
      favouritePlatform,
      bio: `${bio} *This is a sample account.*`,
      website: '',
      language: '',
      timeZone: '',
    });
    cast[username] = Object.assign(member, { displayName });
  }
  await addAccountSamples(site, cast);
  return cast as Cast;
}

export function addManyMembers(site: Site, count: number): Promise<number[]> {
  return addRows(site, Member, count, (index) => {
    const [username, createdAt] = [`sample_${index + 1}`, ago(100 * DAY)];
    const email = `${username}@example.org`;
    return {
      username,
      usernameKey: username,
      displayName: username,
      displayNameKey: username,
      email,
      emailKey: email,
      createdAt,
      confirmedAt: createdAt,
    };
  });
}
