import { Game, OutsideId } from '../../../src/modules/games';
import { addCopy, setStatus } from '../../support/collections';
import { addGame, gamesAt, importGames, mergeGames, sampleFile } from '../../support/games';
import { resaved } from '../../support/resaving';
import { addReview, verdictOn } from '../../support/reviews';
import { resultsFor } from '../../support/search';
import { useSite } from '../../support/site';

const site = useSite();
const games = () => site.database.getRepository(Game).find({ order: { id: 'ASC' } });
const stored = async () => (await games()).map(({ developer, releaseDate }) => `${developer} ${releaseDate}`);
const idsOf = async ({ id }) =>
  (await site.database.getRepository(OutsideId).findBy({ gameId: id })).map(({ name }) => name);
let staff;

beforeAll(async () => void (staff = await site.signIn('moderator')));
beforeEach(() => site.database.getRepository(Game).deleteAll());

/** Checks that a dry run and a second run agree with the import. */
async function load(file: string | Buffer) {
  const dry = await importGames(site, file, { isDryRun: true });
  expect(await importGames(site, file)).toEqual({ ...dry, problems: [] });
  expect(await importGames(site, file)).toMatchObject({ created: 0, updated: 0, skipped: 0 });
  return stored();
}

describe('rows with one title', () => {
  it('are one game if the file gives them one id, however it is saved', async () => {
    for (const [, file] of await resaved(sampleFile('re-releases.csv'))) {
      await site.database.getRepository(Game).deleteAll();
      expect(await load(file)).toEqual(['Sample Works 1991-03-02']);
    }
  });

  it('are one game by that id whoever made the re-release, in another batch too', async () => {
    const fillers = Array.from({ length: 400 }, () => 'Tower,tower,1991,Alpha');
    const file = ['Title,ID,Year,Developer', ...fillers, 'Tower,tower,2019,Beta'];
    expect(await load(file.join('\n'))).toEqual(['Alpha 1991']);
  });

  it('are two games by two of GameDataBase’s ids, and one by two row numbers', async () => {
    expect(await load('id,title,year\n1,Doom,1993\n2,Doom,1995')).toHaveLength(1);
    const file = 'Title,ID,Year,Tags\nGhost,ghostus,1996,#players:1\nGhost,ghostjp,1997,#players:1';
    expect(await load(file)).toHaveLength(3);
  });

  it.each([
    ['Steam id', '880001', '880002'],
    ['Outside id', 'steam 880001', 'steam 880002'],
  ])('are two games if each has its own %s', async (heading, first, second) => {
    await load(`Title,Year,Developer,${heading}\nTwinname,2015,Alpha,${first}`);
    await load(`Title,Year,Developer,${heading}\nTwinname,2016,Beta,${second}`);
    await load('Title,Year,Steam id\nTwinname,2016,880003');
    expect(await Promise.all((await games()).map(idsOf))).toEqual([
      ['steam:880001'],
      ['steam:880002'],
      ['steam:880003'],
    ]);
  });

  it.each([
    ['Alpha Games,', 'Beta Games,', 2],
    ['"Alpha, Inc.",Alpha', '"Beta, Inc.",Beta', 2],
    ['Red Barn,', 'Red Door,', 2],
    ['Game Studio,', '第五维科技,', 2],
    ['Alpha,', 'ALPHA Entertainment Ltd.,', 1],
    ['Alpha Montreal,', 'Beta/Alpha,', 1],
    ['Alpha Soft,', 'Alphasoft,', 1],
    ['Alpha,Gamma', 'Porting House,Gamma', 1],
    ['Alpha,Gamma', ',Delta', 1],
  ])('by %s and by %s are %i', async (first, second, count) => {
    const file = `Title,Year,Developer,Publisher\nTwinname,2015,${first}\nTwinname,2016,${second}`;
    expect(await load(file)).toHaveLength(count);
  });

  it('go to the game of their developer, and still do once staff have corrected it or merged the two', async () => {
    await load('Title,Year,Developer\nTwinname,2015,Alpha\nTwinname,2016,Beta');
    await load('Title,Developer,Platform\nTwinname,Beta,Wii');
    const [alpha, beta] = await games();
    expect((await site.guest.visit(`/games/${beta.id}`)).texts('.game-header .chips a')).toEqual(['Wii']);
    await staff.submit(`/games/${alpha.id}/edit`, { developer: 'Gamma' }, '#game-form');
    const again = () => load('Title,Year,Developer\nTwinname,2015,Alpha\nTwinname,2016,Beta');
    expect(await again()).toEqual(['Gamma 2015', 'Beta 2016']);
    await mergeGames(staff, beta, alpha);
    expect(await again()).toHaveLength(2);
  });
});

describe('parting', () => {
  it('makes a second game with the ids that are ticked, and imports then keep the two apart', async () => {
    const joined = await addGame(staff, {
      title: 'Twinname',
      releaseDate: '2015',
      developer: 'Alpha',
      platforms: 'PC',
      outsideIds: 'steam:880001, steam:880002',
    });
    const path = (await staff.visit(joined.path)).attribute('a[href$="/part"]', 'href');
    const fields = { developer: 'Beta', releaseDate: '2016', movedIds: ['steam:880002'] };
    const wrong = await staff.submit(path, { ...fields, movedIds: ['steam:1'] });
    expect([wrong.status, wrong.form().fields['developer'], (await games()).length]).toEqual([
      422,
      'Beta',
      1,
    ]);
    expect((await (await site.signIn()).post(path, fields)).status).toBe(403);

    expect((await staff.follow(staff.submit(path, fields))).flash).toContain('a game of its own');
    expect(await load('Title,Year,Developer\nTwinname,2016,Beta')).toEqual(['Alpha 2015', 'Beta 2016']);
    expect(await Promise.all((await games()).map(idsOf))).toEqual([['steam:880001'], ['steam:880002']]);
    expect(await gamesAt(site.guest, '/games/platforms/pc')).toEqual(['Twinname', 'Twinname']);
  });

  it('brings back a merged game at its address, with its description, reviews and their ratings', async () => {
    const kept = await addGame(staff, { title: 'Prey', developer: 'Alpha' });
    const other = await addGame(staff, { title: 'Quarry', developer: 'Beta', body: 'Its own words.' });
    const [ada, bo] = [await site.signIn(), await site.signIn()];
    await addReview(ada, kept, { halfStars: 2 });
    await addReview(bo, other, { halfStars: 10, headline: 'Splendid' });
    await mergeGames(staff, other, kept);
    const link = (await staff.visit(`/games/${kept.id}/part`)).attribute('a:contains("Quarry")', 'href');
    const form = await staff.visit(link);
    await staff.follow(staff.submit(form));

    expect((await site.guest.get(other.path)).text()).toMatch(/Beta.*Its own words.*Splendid/);
    expect((await site.guest.get(kept.path)).text()).not.toContain('Splendid');
    expect([await verdictOn(site.guest, kept), await verdictOn(site.guest, other)]).toEqual([
      '1 from 1',
      '5 from 1',
    ]);
    expect(await resultsFor(site.guest, 'quarry')).toEqual(['Quarry', 'Review of Quarry: Splendid']);
    expect((await staff.submit(form, { _once: undefined })).status).toBe(404);
  });

  it('lets a member move their entry, with its copies, to the game that they meant', async () => {
    const [wrong, meant] = [
      await addGame(staff, { title: 'Wrong' }),
      await addGame(staff, { title: 'Meant' }),
    ];
    const ada = await site.signIn();
    await setStatus(ada, wrong, 'playing');
    await addCopy(ada, wrong);
    const entryOf = (game) => ada.visit(`/collection/games/${game.id}`);
    await ada.submit((await entryOf(wrong)).attribute('a[href$="/match"]', 'href'), { game: 'Meant' });
    expect([(await entryOf(wrong)).texts('.copy-line'), (await entryOf(meant)).text('.entry')]).toEqual([
      [],
      expect.stringMatching(/Meant Playing.*Physical/),
    ]);
  });
});
