import { insertMissing } from '../../../src/framework';
import { ViewHistory } from '../../../src/modules/bookmarks';
import { SavedItem } from '../../../src/modules/bookmarks/entities/saved-item.entity';
import { Game } from '../../../src/modules/games';
import { apiFor } from '../../support/api';
import { ownDataOf } from '../../support/archives';
import { travelTo } from '../../support/clock';
import { addForum, startTopic } from '../../support/forum';
import { addGame, importGames } from '../../support/games';
import { addManualPage } from '../../support/manual';
import { writePost } from '../../support/posts';
import { addProduct, openShop } from '../../support/shop';
import { PASSWORD, TestSite, useSite } from '../../support/site';

const site = useSite();
const BUTTON = 'form[action^="/account/saved/"]:not(.flash form)';
let staff, member, post, other, game, manyGames;

beforeAll(async () => {
  staff = await site.signIn('admin');
  await importGames(site, ['Title', ...Array.from({ length: 1000 }, (_, n) => `Filler ${n}`)].join('\n'));
  manyGames = await site.database.getRepository(Game).find({ order: { id: 'ASC' } });
  [post, other] = [await writePost(staff), await writePost(staff)];
  game = await addGame(staff, { title: 'Celeste' });
});

beforeEach(async () => {
  member = await site.signIn();
});

const press = (item, visitor = member) => visitor.follow(visitor.submit(item.path, {}, BUTTON));
const listedAt = async (path, visitor = member) => (await visitor.visit(path)).texts('.listed-item h2');
const saved = (query = '') => listedAt(`/account/saved${query}`);
const recent = () => listedAt('/account/recent');
const write = () => site.get(ViewHistory).write();
const rowsIn = (table) => site.database.query(`SELECT * FROM ${table} WHERE memberId = ${member.member.id}`);

async function look(...items) {
  for (const { path } of items) await member.visit(path);
}

function saveMany(count) {
  const row = { memberId: member.member.id, itemType: 'game', savedAt: new Date() };
  const rows = manyGames.slice(0, count).map(({ id }) => ({ ...row, itemId: id }));
  return insertMissing(site.database.getRepository(SavedItem), rows);
}

it('every kind of item can be saved from its page, and is listed as viewed, in at most 8 queries', async () => {
  await openShop(site);
  const api = await apiFor(site, staff);
  const pathOf = async (answer) => ({ path: new URL((await answer).json.url).pathname });
  const items = [
    post,
    game,
    await startTopic(staff, await addForum(site)),
    await addManualPage(staff, 'Tactics'),
    { path: `/shop/${(await addProduct(site)).id}` },
    await pathOf(api.post('/pages', { title: 'Rules', slug: 'rules', body: 'Be kind', published: true })),
    await pathOf(api.post('/reviews', { gameId: game.id, halfStars: 8, body: 'Good' })),
  ];
  const paths = [];
  for (const item of items) {
    const page = await press(item);
    expect([page.flash, page.text(BUTTON)]).toEqual(['Added to your saved items.', 'Remove from saved']);
    paths.unshift(page.path);
  }
  for (const list of ['/account/saved', '/account/recent']) {
    let page;
    const queries = await site.queriesOf(async () => (page = await member.get(list)));
    expect([...page.$('.listed-item a')].map(({ attribs }) => attribs.href)).toEqual(paths);
    expect(queries.length).toBeLessThanOrEqual(8);
  }
});

describe('saved items', () => {
  it("are one member's own, on a page that members share, and a guest has no button and no cookie", async () => {
    const [stranger, guest] = [await site.signIn(), site.visitor()];
    await press(post);
    expect((await stranger.get(post.path)).text(BUTTON)).toBe('Save for later');
    expect(await listedAt('/account/saved', stranger)).toEqual([]);
    expect([(await guest.get(post.path)).has(BUTTON), guest.cookies.size]).toEqual([false, 0]);
    expect((await press(post)).text(BUTTON)).toBe('Save for later');
    expect(await saved()).toEqual([]);
  });

  it('can be filtered by kind, and Undo puts a removed one back in its place', async () => {
    for (const item of [post, game, other]) await press(item);
    const list = await member.get('/account/saved');
    expect(list.texts('main .tabs a')).toEqual(['All (3)', 'Games (1)', 'Posts (2)']);
    expect(await saved('?type=post')).toEqual([other.title, post.title]);
    expect((await member.get('/account/saved?type=nothing')).status).toBe(404);
    const after = await member.follow(member.submit(list, {}, `form[action*="game/${game.id}/delete"]`));
    expect(after.texts('.listed-item h2')).toEqual([other.title, post.title]);
    await member.submit(after, {}, '.flash form');
    expect(await saved()).toEqual([other.title, game.title, post.title]);
  });

  it('come 30 to a page, and removing the only one of a page leads to the page before', async () => {
    await saveMany(31);
    expect(await saved('?page=2')).toEqual(['Filler 0']);
    expect((await member.submit('/account/saved?page=2', {}, BUTTON)).location).toBe('/account/saved');
    expect((await member.get('/account/saved?page=2')).status).toBe(404);
  });

  it('end at 1,000, and the answer says so', async () => {
    await saveMany(999);
    await press(post);
    expect((await member.post(`/account/saved/post/${post.id}`)).status).toBe(303);
    const refused = await member.submit(other.path, {}, BUTTON);
    expect([refused.status, refused.text()]).toEqual([422, expect.stringMatching(/up to 1,000 items/)]);
  });

  it('take nothing that is hidden, unknown or without a page of its own', async () => {
    const draft = await writePost(staff, { status: 'draft' });
    const comment = await (
      await apiFor(site, staff)
    ).post('/comments', { itemType: 'post', itemId: post.id, body: 'Hi' });
    for (const item of [`post/${draft.id}`, 'post/99999', 'nothing/1', `comment/${comment.json.id}`])
      expect((await member.post(`/account/saved/${item}`)).status).toBe(404);
    expect(await rowsIn('saved_items')).toEqual([]);
  });
});

describe('recently viewed items', () => {
  it('cost a page no query, and neither does the button, whatever else is saved or written', async () => {
    // What is shared also ends every ten minutes by the clock.
    travelTo(Date.now());
    await look(post);
    const before = await site.queriesOf(() => look(post));
    await press(other, staff);
    await write();
    expect(await site.queriesOf(() => look(post))).toEqual(before);
    expect(before.join()).not.toMatch(/saved_items|viewed_items|history_preferences|INSERT|UPDATE/);
  });

  it('have each item once, the latest first, whether written yet or not', async () => {
    await look(post, game, other);
    await write();
    await look(post);
    expect(await recent()).toEqual([post.title, other.title, game.title]);
    await write();
    expect(await recent()).toEqual([post.title, other.title, game.title]);
    expect(await listedAt('/account/recent', await site.signIn())).toEqual([]);
  });

  it('are the last 50', async () => {
    await look(post);
    await write();
    for (const { id } of manyGames.slice(0, 55))
      site.get(ViewHistory).note(member.member, { type: 'game', id });
    await write();
    expect(await recent()).toEqual(
      manyGames
        .slice(5, 55)
        .map(({ title }) => title)
        .reverse(),
    );
    expect(await rowsIn('viewed_items')).toHaveLength(50);
  });

  it('can be turned off, and then nothing is kept until they are turned on', async () => {
    await look(post);
    await write();
    await member.submit('/account/recent', {}, 'form[action$=pause]');
    await look(game);
    await member.post('/account/recent/delete');
    await look(game);
    await write();
    expect([await recent(), await rowsIn('viewed_items')]).toEqual([[], []]);
    await look(other);
    await member.submit('/account/recent', {}, 'form[action$="pause/delete"]');
    await look(post);
    expect(await recent()).toEqual([post.title]);
  });

  it('are written when a process stops, but for those that were cleared on another', async () => {
    const second = await new TestSite().start(site.scratch);
    try {
      const there = await second.signInAs(member.member);
      await there.get(post.path);
      await look(other);
      await member.submit('/account/recent', {}, 'form[action$="recent/delete"]');
      expect(await listedAt('/account/recent', there)).toEqual([]);
      await there.get(game.path);
    } finally {
      await second.server.stop();
    }
    expect(await recent()).toEqual([game.title]);
  });
});

describe('both lists', () => {
  it('leave out an item while it is in the bin, and forget an erased one', async () => {
    const author = await site.signIn('author');
    const item = await writePost(author);
    await press(item);
    await write();
    const binned = await author.follow(author.post(`/blog/${item.id}/delete`));
    expect([await saved(), await recent()]).toEqual([[], []]);
    await author.submit(binned, {}, '.flash form');
    expect([await saved(), await recent()]).toEqual([[item.title], [item.title]]);
    await look(item);
    await author.post('/account/delete', { currentPassword: PASSWORD, eraseWriting: '1' });
    await write();
    expect([await rowsIn('saved_items'), await rowsIn('viewed_items')]).toEqual([[], []]);
  });

  it.each([true, false])('follow a merged item (views written: %s)', async (isWritten) => {
    const duplicate = await addGame(staff, { title: `Celest ${isWritten}` });
    await press(duplicate);
    if (isWritten) await write();
    await staff.submit(`/games/${duplicate.id}/merge`, { into: game.title });
    expect([await saved(), await recent()]).toEqual([[game.title], [game.title]]);
    expect((await member.get(game.path)).text(BUTTON)).toBe('Remove from saved');
  });

  it("are in a member's download, and go with their account", async () => {
    await press(post);
    await write();
    const files = await ownDataOf(member);
    for (const name of ['saved_items.json', 'viewed_items.json'])
      expect(JSON.parse(files.get(name))).toMatchObject([{ _links: { itemId: { title: post.title } } }]);
    await look(game);
    await member.submit('/account/delete', { currentPassword: PASSWORD });
    await write();
    expect([await rowsIn('saved_items'), await rowsIn('viewed_items')]).toEqual([[], []]);
  });

  it('are in the API', async () => {
    const api = await apiFor(site, member);
    const titlesOf = async (path) => (await api.get(path)).json.items.map(({ title }) => title);
    await api.post(`/me/saved/post/${post.id}`);
    await api.post(`/me/saved/game/${game.id}`);
    expect(await titlesOf('/me/saved?perPage=1&page=2')).toEqual([post.title]);
    expect(await titlesOf('/me/saved?type=game')).toEqual([game.title]);
    await api.delete(`/me/saved/game/${game.id}`);
    expect(await saved()).toEqual([post.title]);
    await look(other);
    expect(await titlesOf('/me/recent')).toEqual([other.title]);
    await api.delete('/me/recent');
    expect(await recent()).toEqual([]);
  });
});
