import { fillDemo } from '../src/demo/fill-demo';
import { Member } from '../src/modules/auth';
import { writeComment } from './support/comments';
import { reply } from './support/forum';
import { PASSWORD, useSite } from './support/site';

const site = useSite({ hasStarterContent: true });
let writer, earlier, reader;

beforeAll(async () => {
  await fillDemo(site.server.site, { password: PASSWORD, scale: 0 });
  // This member has friends, a collection, offers and unread notifications.
  reader = await site.signInAs(
    await site.database.getRepository(Member).findOneBy({ username: 'demo_member' }),
  );
  [writer, earlier] = [await site.signIn('moderator'), await site.signIn()];
  await writeBoth('First');
  // Reading these comments would mark them as read, which is a write and has the bell counted again.
  await site.database.query("UPDATE notifications SET isRead = TRUE WHERE itemType = 'comment'");
});

async function writeBoth(body: string) {
  await writeComment(writer, { path: '/blog/8' }, body);
  await reply(writer, { id: 3 }, { body });
}

async function countAt(path: string) {
  const statements = await site.queriesOf(async () => expect((await reader.get(path)).status).toBe(200));
  return statements.filter((sql) => !/^(BEGIN|START|SET|COMMIT|UPDATE table_versions)/.test(sql)).length;
}

it.each([
  ['/', 4],
  ['/blog', 1],
  ['/blog/15', 2],
  ['/forum', 4],
  ['/forum/2', 6],
  ['/forum/topics/4', 7],
  ['/forum/latest', 5],
  ['/games', 1],
  ['/games/55', 7],
  ['/games/charts', 1],
  ['/games/nearby', 3],
  ['/members', 2],
  ['/members/demo_bard', 4],
  ['/members/demo_bard/collection', 4],
  ['/friends/activity', 12],
  ['/news', 2],
  ['/manual', 4],
  ['/shop', 4],
  ['/notifications', 7],
  // One for each kind of content among the results, and this word is in nearly every kind.
  ['/search?q=game', 14],
])(
  'gives a member %s in at most %i queries, on a first visit and after others have written',
  async (address, most) => {
    const { path } = await earlier.visit(address);
    await reader.get('/contact');
    expect(await countAt(path)).toBeLessThanOrEqual(most);
    await writeBoth(`About ${address}`);
    expect(await countAt(path)).toBeLessThanOrEqual(most);
  },
);
