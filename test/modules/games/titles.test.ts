import { Game } from '../../../src/modules/games';
import { importCollection, titlesIn } from '../../support/collections';
import { gamesAt, importGames } from '../../support/games';
import { useSite } from '../../support/site';

const site = useSite();
const SHELF = ['F.E.A.R.', 'Quest', 'Quest 2', 'The Quest V', 'Quest IX', 'Quest 10', 'Spider-Man'];
const search = (text) => gamesAt(site.guest, `/games?q=${encodeURIComponent(text)}`);
let ada, staff;

beforeAll(async () => {
  [ada, staff] = [await site.signIn(), await site.signIn('moderator')];
  await importGames(site, ['Title', ...SHELF.toReversed()].join('\n'));
  await importCollection(site, ada, ['Title', 'Quest 11', 'Quest III', ...SHELF].join('\n'));
});

async function expectShelfOrder() {
  expect(await gamesAt(site.guest, '/games')).toEqual(SHELF);
  expect(await search('quest')).toEqual(SHELF.slice(1, -1));
  expect(await titlesIn(ada, '?q=quest')).toEqual(
    SHELF.slice(1, -1).toSpliced(2, 0, 'Quest III').concat('Quest 11'),
  );
  expect((await staff.visit('/admin/unmatched-titles?q=quest')).texts('#queue-ids strong')).toEqual([
    'Quest III',
    'Quest 11',
  ]);
}

it('puts 2 before 10 and V before IX, in the catalogue, a collection and the queue', expectShelfOrder);

it.each([
  ['FEAR', ['F.E.A.R.']],
  ['f.e.a.r.', ['F.E.A.R.']],
  ['spiderman', ['Spider-Man']],
  ['quest 1', ['Quest 10']],
  ['quest ix', ['Quest IX']],
  ['0', ['Quest 10']],
])('finds %s by its words as they are written', async (text, titles) => {
  expect(await search(text)).toEqual(titles);
});

it('renews the keys of stored titles, however often the migration runs', async () => {
  await site.database.getRepository(Game).updateAll({ sortKey: '', searchKey: '' });
  await site.database.query("UPDATE unmatched_titles SET sortKey = '', searchKey = ''");
  await site.database.query("DELETE FROM migrations WHERE name LIKE '%TitleKeys%'");
  expect(await site.database.runMigrations()).toHaveLength(2);
  await expectShelfOrder();
});
