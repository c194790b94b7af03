import { fillDemo } from '../src/demo/fill-demo';
import { Member } from '../src/modules/auth';
import { travelTo } from './support/clock';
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

const open = (path: string) => async () => expect((await reader.get(path)).status).toBe(200);

// What frames a write counts with that write. Only MySQL needs a receipt.
const FRAMING = /^(BEGIN|START|SET|COMMIT|UPDATE table_versions|INSERT INTO commit_receipts)/;

function expectAtMost(most: number, statements: string[]) {
  const counted = statements.filter((sql) => !FRAMING.test(sql));
  if (counted.length > most)
    throw new Error(`${counted.length} queries, not ${most}:\n${counted.map(shortened).join('\n')}`);
}

const shortened = (sql: string) => sql.replace(/^SELECT .*? FROM/, 'SELECT ... FROM').slice(0, 160);

// The first number is for a site in use, and is never above 8. The second is for one with nothing cached, not even the
// session, the settings or the menu.
describe.each([
  ['/', 4, 26],
  ['/blog', 1, 17],
  ['/blog/15', 2, 26],
  ['/forum', 4, 12],
  ['/forum/2', 6, 14],
  ['/forum/topics/4', 7, 29],
  ['/forum/latest', 5, 12],
  ['/games', 1, 14],
  ['/games/55', 7, 32],
  ['/games/charts', 1, 13],
  ['/games/nearby', 3, 10],
  ['/members', 2, 9],
  ['/members/demo_bard', 4, 16],
  ['/members/demo_bard/collection', 4, 14],
  ['/friends/activity', 5, 12],
  ['/news', 2, 11],
  ['/manual', 4, 11],
  ['/shop', 4, 12],
  ['/notifications', 7, 13],
  ['/search?q=outer+wilds', 8, 12],
  // This word is in nearly every kind of content.
  ['/search?q=game', 8, 12],
])('a member gets %s', (address, warm, cold) => {
  it(`in at most ${warm} queries, on a first visit and after others have written`, async () => {
    // What is shared also ends every ten minutes by the clock.
    travelTo(Date.now());
    const { path } = await earlier.visit(address);
    await reader.get('/contact');
    expectAtMost(warm, await site.queriesOf(open(path)));
    await writeBoth(`About ${address}`);
    expectAtMost(warm, await site.queriesOf(open(path)));
  });

  it(`in at most ${cold} queries with nothing cached`, async () => {
    const { path } = await reader.visit(address);
    expectAtMost(cold, await site.uncachedQueriesOf(open(path)));
  });
});
