import { DAY, MINUTE, Settings } from '../../../src/framework';
import { english } from '../../../src/framework/i18n';
import { CollectionEntries, Privacy } from '../../../src/modules/collections';
import { Game, OutsideId } from '../../../src/modules/games';
import { ProviderSettings, Refresh } from '../../../src/modules/providers';
import { Igdb } from '../../../src/modules/providers/sources/igdb.service';
import { PacedCalls } from '../../../src/modules/providers/sources/paced-calls.service';
import { SteamStore } from '../../../src/modules/providers/sources/steam-store.service';
import { TwitchSignIn } from '../../../src/modules/providers/sources/twitch-sign-in.service';
import { apiFor } from '../../support/api';
import { travel, travelTo } from '../../support/clock';
import { runCommand } from '../../support/command';
import { addGame, importGames } from '../../support/games';
import { ALLOWING_LOOPBACK } from '../../support/loopback';
import { CLIENT, useServices } from '../../support/providers';
import { useSite } from '../../support/site';

const services = useServices();
const site = useSite({ environment: ALLOWING_LOOPBACK });
let admin, api;
let start = Date.parse('2031-01-01T12:00Z');

const HALF_LIFE = {
  id: 233,
  name: 'Half-Life 2',
  summary: 'A *crowbar* & <b>more</b>.',
  first_release_date: 1100563200,
  release_dates: [{ id: 1, date: 1100563200, human: 'Nov 16, 2004' }],
  cover: { id: 1, image_id: 'co1' },
  platforms: [
    { id: 6, name: 'PC (Microsoft Windows)', abbreviation: 'PC' },
    { id: 11, name: 'Xbox' },
  ],
  genres: [{ id: 5, name: 'Shooter' }],
  involved_companies: [
    { id: 1, company: { id: 1, name: 'Sierra' }, developer: false, publisher: true },
    { id: 2, company: { id: 2, name: 'Valve' }, developer: true, publisher: false },
  ],
  external_games: [
    { id: 1, uid: '99', external_game_source: 5 },
    { id: 2, uid: '220', external_game_source: 1 },
  ],
};

const configure = (changes = {}) =>
  site
    .get(Settings)
    .save(ProviderSettings, { ...new ProviderSettings(), ...CLIENT, ...services.addresses, ...changes });
const refresh = () => site.get(Refresh).run();
const problemsOf = ({ providers }) => providers.map(({ problem }) => problem && english.t(problem));
const factsOf = async ({ id }) => (await api.get(`/games/${id}`)).json;
const historyOf = async ({ id }) => (await api.get(`/games/${id}/history`)).json;
const lookUp = (game, listing) => admin.post(`/admin/games/look-up${game ? `/${game.id}` : ''}`, { listing });

beforeAll(async () => {
  api = await apiFor(site);
  // Waiting moves the clock, which the services' limits go by too.
  site.get(PacedCalls).waitUntil = async (time) => travelTo(Math.max(time, Date.now()));
});

beforeEach(async () => {
  travelTo((start += 365 * DAY));
  await site.database.getRepository(Game).deleteAll();
  await configure();
  site.get(TwitchSignIn).forget();
  admin = await site.signIn('admin');
});

it('calls neither service until it is set up, and keeps the secret out of sight', async () => {
  await addGame(admin, { title: 'Known', outsideIds: 'igdb:233, steam:220' });
  expect((await refresh()).providers).toEqual([]);
  expect((await admin.visit('/admin/games/look-up?q=Half')).text('.empty')).toContain('IGDB is off');
  expect([(await lookUp(undefined, 233)).status, services.answers]).toEqual([404, []]);
  expect([new ProviderSettings().usesIgdb, new ProviderSettings().usesSteam]).toEqual([false, false]);

  const form = await admin.visit('/admin/settings/providers');
  const refused = await admin.submit(form, {
    usesIgdb: 1,
    igdbClientId: '',
    steamCountry: 'Britain',
    amazonDomain: 'example.org',
  });
  expect(Object.keys(refused.errors)).toEqual(['igdbClientId', 'steamCountry', 'amazonDomain']);
  await admin.submit(form, { usesIgdb: 1 });
  expect(form.body).not.toContain(CLIENT.igdbClientSecret);
  expect(problemsOf(await refresh())).toEqual([undefined]);
});

describe('IGDB', () => {
  beforeEach(async () => {
    await configure({ usesIgdb: true });
    services.games = [HALF_LIFE];
  });

  it('adds the game that a moderator chooses, with its facts and cover, and only once', async () => {
    await addGame(admin, { title: 'Other', platforms: 'PC' });
    const results = await admin.visit('/admin/games/look-up?q=Half');
    expect(results.texts('.rows strong')).toEqual(['Half-Life 2']);
    const page = await admin.follow(admin.submit(results, { listing: 233 }, '#choice-form'));
    expect(page.texts('.prose')[0]).toBe('A *crowbar* & <b>more</b>.');
    expect(page.texts('.game-header .chips a, .eyebrow a')).toEqual(['Shooter', 'PC', 'Xbox']);
    expect(page.texts('.facts dd')).toEqual(['16 November 2004', 'Valve', 'Sierra', '233', '220']);
    expect(page.attribute('.game-header .cover img', 'src')).toMatch(/^\/images\//);
    const again = await lookUp(undefined, 233);
    expect([again.status, again.text('.form-problems')]).toEqual([
      409,
      expect.stringContaining('“Half-Life 2”'),
    ]);
    expect(await site.database.getRepository(Game).count()).toBe(2);
  });

  it('asks before it adds a game that the catalogue seems to have, and fills that one in', async () => {
    const known = await addGame(admin, { title: 'Half Life II', releaseDate: '2004' });
    await addGame(admin, { title: 'Half-Life 2', releaseDate: '1980' });
    const question = await admin.submit('/admin/games/look-up?q=Half', { listing: 233 }, '#choice-form');
    expect([question.status, question.texts('.rows strong')]).toEqual([409, ['Half Life II']]);
    await admin.submit(question, {}, '.rows form');
    expect(await factsOf(known)).toMatchObject({ developer: 'Valve' });
    expect(await site.database.getRepository(Game).count()).toBe(2);
  });

  it('adds a namesake when told that it is another game, or when that one has another id', async () => {
    services.games.push({ id: 234, name: 'Other' });
    await addGame(admin, { title: 'Half-Life 2' });
    await addGame(admin, { title: 'Other', outsideIds: 'igdb:9' });
    await admin.submit(await lookUp(undefined, 233), {}, '#another-form');
    await lookUp(undefined, 234);
    expect(await site.database.getRepository(Game).count()).toBe(4);
  });

  it('fills in only what a game lacks, and saves the facts even if the cover fails', async () => {
    services.games = [
      { ...HALF_LIFE, cover: { image_id: 'gone' } },
      { id: 234, name: 'Another' },
    ];
    const ours = {
      title: 'HL2',
      developer: 'Ours',
      releaseDate: '2005',
      body: 'Ours.',
      platforms: 'Mac',
      outsideIds: 'steam:1',
    };
    const game = await addGame(admin, ours);
    expect((await lookUp(game, 233)).text()).toMatch(/cover could not be fetched.*status 404/);
    expect(await factsOf(game)).toMatchObject({
      title: 'HL2',
      developer: 'Ours',
      publisher: 'Sierra',
      releaseDate: '2005',
      html: '<p>Ours.</p>\n',
      platforms: [{ name: 'Mac' }],
      genres: [{ name: 'Shooter' }],
    });
    expect(
      (await site.database.getRepository(OutsideId).find({ order: { name: 'ASC' } })).map(({ name }) => name),
    ).toEqual(['igdb:233', 'steam:1']);
    expect((await lookUp(game, 234)).text('.form-problems')).toContain('has the id igdb:233');
  });

  it('keeps a date only as precisely as it is known', async () => {
    const date = 820368000;
    services.games = [
      { id: 1, first_release_date: date, release_dates: [{ date, human: '1995' }] },
      { id: 2, first_release_date: date },
      { id: 3 },
    ];
    expect((await site.get(Igdb).lookUp([1, 2, 3])).map(({ releaseDate }) => releaseDate)).toEqual([
      '1995',
      '1995-12-31',
      undefined,
    ]);
  });

  it('passes over a reference that comes back as a bare id', async () => {
    const companies = [7, { company: 8, developer: true }, ...HALF_LIFE.involved_companies];
    const bare = { cover: 1, release_dates: [2], external_games: [3], genres: [4, { name: 'Shooter' }] };
    services.games = [{ ...HALF_LIFE, ...bare, involved_companies: companies }];
    expect(await site.get(Igdb).lookUp([233])).toMatchObject([
      {
        developer: 'Valve',
        releaseDate: '2004-11-16',
        coverUrl: undefined,
        genres: [['Shooter', 'Shooter']],
      },
    ]);
  });

  it('pages through a search, takes any title as text, and says when nothing is found', async () => {
    services.games = Array.from({ length: 12 }, (_, index) => ({
      id: index + 1,
      name: `Quest ${index + 1}`,
    }));
    const first = await admin.visit('/admin/games/look-up?q=Quest');
    const second = await admin.visit(first.attribute('[rel=next]', 'href'));
    expect([
      first.texts('.rows strong').length,
      second.texts('.rows strong'),
      second.has('[rel=next]'),
    ]).toEqual([10, ['Quest 11', 'Quest 12'], false]);
    const odd = await admin.visit(`/admin/games/look-up?q=${encodeURIComponent('The "7th"; Guest\\')}`);
    expect(odd.text('.empty')).toContain('has no game by that title');
    expect((await lookUp(undefined, 99)).text('.form-problems')).toContain('IGDB has no such game.');
  });

  it('asks for 500 games at a time, with one token and within four requests a second', async () => {
    services.games = Array.from({ length: 501 }, (_, index) => ({ id: index + 1, name: 'Any' }));
    await importGames(
      site,
      `title,igdb id\n${services.games.map(({ id }) => `Game ${id},${id}`).join('\n')}`,
    );
    expect((await refresh()).providers).toEqual([{ name: 'IGDB', asked: 501, found: 501, changed: 0 }]);
    for (let count = 0; count < 6; count++) await site.get(Igdb).lookUp([1]);
    expect(services.answers).toEqual(['/oauth2/token 200', ...Array(8).fill('/v4/games 200')]);
  });

  it('signs in again when its token has expired or is refused, and names a wrong secret', async () => {
    const ask = () => site.get(Igdb).lookUp([233]);
    await ask();
    travel(60 * DAY);
    await ask();
    services.tokens.clear();
    expect(await ask()).toHaveLength(1);
    const signedIn = ['/oauth2/token 200', '/v4/games 200'];
    expect(services.answers).toEqual([...signedIn, ...signedIn, '/v4/games 401', ...signedIn]);
    await configure({ usesIgdb: true, igdbClientSecret: 'wrong' });
    await expect(ask()).rejects.toThrow('Twitch does not accept the client ID and secret.');
  });

  it('waits as long as a 429 asks, but keeps no moderator waiting for long', async () => {
    services.mishaps = [{ status: 429 }, { status: 429, headers: { 'retry-after': '3' } }];
    expect(await site.get(Igdb).lookUp([233])).toHaveLength(1);
    expect(services.calls.igdb.map((time) => time - start)).toEqual([0, 1000, 4000]);
    services.mishaps = [{ status: 429, headers: { 'retry-after': '600' } }];
    expect((await admin.visit('/admin/games/look-up?q=Half')).text('.notice')).toContain('too many requests');
    expect(services.calls.igdb).toHaveLength(4);
  });
});

describe('the Steam store', () => {
  beforeEach(() => configure({ usesSteam: true }));

  it('gives prices in the country’s currency, and leaves alone what it has no price for', async () => {
    const games = [];
    for (const id of [1, 2, 3, 'x&y'])
      games.push(await addGame(admin, { title: `App ${id}`, price: '5', outsideIds: `steam:${id}` }));
    const prices = async () => Promise.all(games.map(async (game) => (await factsOf(game)).price.amount));
    services.prices = { 1: 1999, 2: 'withdrawn' };
    expect((await refresh()).providers).toEqual([{ name: 'Steam', asked: 3, found: 1, changed: 1 }]);
    expect(await prices()).toEqual([1999, 500, 500, 500]);

    travel(DAY);
    services.prices = { 1: 198_000 };
    await configure({ usesSteam: true, steamCountry: 'jp' });
    await refresh();
    expect(await historyOf(games[0])).toMatchObject({ currency: 'JPY', prices: [{ value: 1980 }] });
  });

  it('notices that a game has turned free, with one more request and only once', async () => {
    const game = await addGame(admin, { title: 'Once dear', price: '5', outsideIds: 'steam:1' });
    await addGame(admin, { title: 'Never priced', outsideIds: 'steam:2' });
    services.prices = { 1: 'free', 2: 'free' };
    services.mishaps = [{ json: { 1: { success: true, data: [] } } }, { body: '' }];
    expect([problemsOf(await refresh()), (await factsOf(game)).price.amount]).toEqual([[undefined], 500]);
    services.calls.steam = [];
    for (const calls of [2, 3]) {
      await refresh();
      expect([(await factsOf(game)).price.amount, services.calls.steam.length]).toEqual([0, calls]);
    }
  });

  it('stays within 200 requests in five minutes, and sits out a 429', async () => {
    services.mishaps = [{ status: 429, json: null }];
    await site.get(SteamStore).lookUp([1]);
    await site.get(SteamStore).lookUp([1]);
    const [refused, first, second] = services.calls.steam;
    expect(first - refused).toBe(5 * MINUTE);
    expect((second - first) * 200).toBeGreaterThan(5 * MINUTE);
  });
});

it('never erases a known value when a look-up fails, and tells the admin why', async () => {
  const game = await addGame(admin, {
    title: 'Known',
    developer: 'Valve',
    body: 'Ours.',
    price: '9.99',
    outsideIds: 'igdb:233, steam:220',
  });
  const before = await factsOf(game);
  const MISHAPS = [
    [[{ body: '' }], 'is empty'],
    [[{ json: null }], 'is empty'],
    [[{ body: '<html>' }], 'is not JSON'],
    [[{ json: { 220: { success: true, data: { price_overview: { final: 'cheap' } } } } }], 'unexpected form'],
    [Array(3).fill({ status: 429 }), 'too many requests'],
    [[{ status: 503 }], 'status 503'],
  ];
  await configure({ usesIgdb: true, usesSteam: true });
  services.mishaps = [{ json: [] }, { json: {} }];
  expect(problemsOf(await refresh())).toEqual([undefined, undefined]);
  for (const [mishaps, why] of MISHAPS) {
    services.mishaps = [...mishaps, ...mishaps];
    expect(problemsOf(await refresh())).toEqual([expect.stringContaining(why), expect.stringContaining(why)]);
  }
  expect([await factsOf(game), (await historyOf(game)).prices]).toMatchObject([before, [{ value: 999 }]]);
  for (const path of ['/admin', '/admin/providers'])
    expect((await admin.visit(path)).text()).toContain('Steam answered with status 503.');
});

describe('history', () => {
  it('records each change of price and the rank in public collections, and charts both beside their tables', async () => {
    const [game, rival] = [
      await addGame(admin, { title: 'Ours', price: '20' }),
      await addGame(admin, { title: 'Rival' }),
    ];
    const [ada, bo, shy] = [await site.createMember(), await site.createMember(), await site.createMember()];
    const add = (member, { id }, status = 'playing') =>
      site.get(CollectionEntries).setStatus(member.id, id, status);
    const setPrice = (price) => site.database.getRepository(Game).update(game.id, { price });
    await site.get(Privacy).choose(shy.id, 'private');
    for (const [member, each] of [
      [ada, game],
      [shy, game],
      [ada, rival],
      [bo, rival],
    ])
      await add(member, each);
    expect((await site.guest.visit(game.path)).has('#history')).toBe(false);

    const days = [];
    for (const change of [
      () => {},
      () => {},
      () => setPrice(500),
      () => Promise.all([setPrice(1500), add(bo, rival, 'dropped')]),
      () => {},
    ]) {
      travel(DAY);
      await change();
      await refresh();
      days.push(site.get(Refresh).today);
    }
    expect(await refresh()).toMatchObject({ newPrices: 0, ranked: 2 });
    const pointsOf = (points) => points.map(({ date, value }) => `day ${days.indexOf(date)}: ${value}`);
    const { prices, ranks } = await historyOf(game);
    expect(pointsOf(prices)).toEqual(['day 0: 2000', 'day 2: 500', 'day 3: 1500', 'day 4: 1500']);
    expect(pointsOf(ranks)).toEqual(['day 0: 2', 'day 3: 1', 'day 4: 1']);
    const page = await site.guest.visit(game.path);
    expect(page.$('#history svg')).toHaveLength(2);
    expect(page.texts('#history td:last-child').join(' ').replaceAll('US', '')).toBe(
      '$15.00 $15.00 $5.00 $20.00 1 1 2',
    );
    expect(page.texts('.glance').at(-1)).toMatch(/15\.00 Has been as low as \D+5\.00/);

    await (await site.signIn('moderator')).post(`/games/${game.id}/merge`, { into: 'Rival' });
    const merged = await historyOf(rival);
    expect([merged.prices, pointsOf(merged.ranks)]).toEqual([prices, ['day 0: 1', 'day 4: 1']]);
  });

  it('is refreshed once a day, however many processes look, and again when an admin asks', async () => {
    await configure({ usesSteam: true });
    await addGame(admin, { title: 'Known', outsideIds: 'steam:220' });
    const tick = () =>
      Promise.all([1, 2, 3].map(() => site.get(Refresh).queueDaily())).then(() => site.settle());
    await tick();
    await tick();
    expect(services.calls.steam).toHaveLength(1);
    await admin.post('/admin/providers/refresh');
    await site.settle();
    travel(DAY);
    await tick();
    expect(services.calls.steam).toHaveLength(3);
  });

  it('is refreshed by guildhall games:refresh, which fails with one line if a provider does', async () => {
    await configure({ usesSteam: true, usesIgdb: true, igdbClientSecret: 'wrong' });
    await addGame(admin, { title: 'Known', outsideIds: 'igdb:7, steam:7' });
    services.prices = { 7: 999 };
    expect(await runCommand(site.scratch, ['games:refresh'], { environment: ALLOWING_LOOPBACK })).toEqual({
      code: 1,
      stdout: expect.stringMatching(
        /\nSteam: \d+ asked for, 1 found, 1 changed.\nPrices recorded: 1. Games ranked: 0.\n$/,
      ),
      stderr: 'error: IGDB stopped early. Twitch does not accept the client ID and secret.\n',
    });
  });
});

it('puts the owner’s tag into shop links, and labels just those as affiliate links', async () => {
  const game = await addGame(admin, { title: 'Q&A #1', outsideIds: 'asin:B00TEST, steam:220' });
  const shops = async () => {
    const { $ } = await site.guest.visit(game.path);
    return [...$('#shops li')].map((row) =>
      [$('a', row).attr('href'), $('a', row).attr('rel'), $('.badge', row).text()].join(' '),
    );
  };
  const steam = 'https://store.steampowered.com/app/220/ nofollow ';
  expect(await shops()).toEqual([steam, 'https://www.amazon.com/dp/B00TEST nofollow ']);
  const save = (fields) => admin.submit('/admin/settings/providers', fields);
  for (const otherShops of [
    'No address',
    'A | javascript:void(0)',
    'A | https://a.example/ | tag',
    'A | https://{title}/',
    'A | https://a.example/{tag}',
  ])
    expect(Object.keys((await save({ otherShops })).errors)).toEqual(['otherShops']);
  const otherShops =
    'Corner | https://a.example/?q={title}&ref={tag} | hall\n\nNeeds an id | https://b.example/{gog}';
  await save({ amazonDomain: 'amazon.co.uk', amazonTag: 'hall-21', otherShops });
  expect(await shops()).toEqual([
    steam,
    'https://www.amazon.co.uk/dp/B00TEST?tag=hall-21 sponsored nofollow Affiliate link',
    'https://a.example/?q=Q%26A%20%231&ref=hall sponsored nofollow Affiliate link',
  ]);
  expect((await api.get(`/games/${game.id}/shops`)).json.links.map(({ isAffiliate }) => isAffiliate)).toEqual(
    [false, true, true],
  );
  expect(services.answers).toEqual([]);
});
