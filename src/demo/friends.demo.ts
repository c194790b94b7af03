import type { Site } from '../framework/site';
import { FriendRequests, Friends } from '../modules/friends';
import type { Cast, CastName } from './members.demo';

const FRIENDS: Partial<Record<CastName, CastName[]>> = {
  demo_member: ['demo_author', 'demo_bard', 'demo_ranger', 'demo_rogue', 'demo_wizard', 'demo_cleric'],
  demo_admin: ['demo_moderator', 'demo_author', 'demo_bard', 'demo_druid', 'demo_rogue'],
  demo_moderator: ['demo_author', 'demo_paladin', 'demo_ranger', 'demo_wizard'],
  demo_author: ['demo_bard', 'demo_ranger'],
  demo_druid: ['demo_monk', 'demo_ranger'],
};

const REQUESTS: [from: CastName, to: CastName][] = [
  ['demo_druid', 'demo_member'],
  ['demo_member', 'demo_paladin'],
  ['demo_monk', 'demo_admin'],
];

export async function addFriends(site: Site, cast: Cast): Promise<void> {
  for (const [name, others] of Object.entries(FRIENDS))
    for (const other of others) await site.get(Friends).befriend(cast[name as CastName], cast[other]);
  for (const [from, to] of REQUESTS) await site.get(FriendRequests).ask(cast[from], cast[to]);
}
