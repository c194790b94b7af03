import { addGame, gamesAt, importGames } from '../../support/games';
import { titlesAt, writePost } from '../../support/posts';
import { TestSite, useSite } from '../../support/site';

describe('browsing', () => {
  const site = useSite();
  const list = (query) => gamesAt(site.guest, `/games?${query}`);

  beforeAll(() =>
    importGames(
      site,
      `title,platform,genre,released,price
      The Witness,PC,Puzzle,2016-01-26,39.99
      Pokémon Go,Phone,RPG,2016-07,Free
      Go,,Puzzle,,
      Algorithm,PC,,1999,5
      亡灵序曲,PC,RPG,2001,
      Half-Life,PC,,1998,9.99`,
    ),
  );

  it('sorts, with unknown values last and a leading "The" ignored', async () => {
    expect(await list('')).toEqual(['Algorithm', 'Go', 'Half-Life', 'Pokémon Go', 'The Witness', '亡灵序曲']);
    expect(await list('sort=oldest')).toEqual([
      'Half-Life',
      'Algorithm',
      '亡灵序曲',
      'The Witness',
      'Pokémon Go',
      'Go',
    ]);
    expect(await list('sort=newest')).toEqual([
      'Pokémon Go',
      'The Witness',
      '亡灵序曲',
      'Algorithm',
      'Half-Life',
      'Go',
    ]);
    expect((await list('sort=price')).slice(0, 4)).toEqual([
      'Pokémon Go',
      'Algorithm',
      'Half-Life',
      'The Witness',
    ]);
  });

  it('filters by platform, genre and decade together', async () => {
    expect(await list('platform=pc&genre=rpg')).toEqual(['亡灵序曲']);
    expect(await list('decade=1990')).toEqual(['Algorithm', 'Half-Life']);
    expect(await gamesAt(site.guest, '/games/platforms/pc?genre=puzzle')).toEqual(['The Witness']);
    expect((await site.guest.visit('/games/platforms')).texts('.platform-card')).toEqual([
      'PC 4 games',
      'Phone 1 game',
    ]);
  });

  it.each([
    ['pokemon', ['Pokémon Go']],
    ['亡灵', ['亡灵序曲']],
    ['go', ['Go', 'Pokémon Go', 'Algorithm']],
    ['life HALF', ['Half-Life']],
    ['the witness', ['The Witness']],
    ['a@b.c', []],
    ['"', []],
    ['%', []],
  ])('searches for %s', async (text, titles) => {
    expect(await list(`q=${encodeURIComponent(text)}`)).toEqual(titles);
  });

  it('names the limit of a search', async () => {
    expect((await site.guest.get(`/games?q=${'x'.repeat(201)}`)).text()).toContain('at most 200 characters');
  });
});

describe('curating', () => {
  const site = useSite();
  let staff;
  beforeAll(async () => void (staff = await site.signIn('moderator')));

  it('shows a game’s facts, with its date as precise as it is known', async () => {
    const facts = {
      title: 'Portal',
      platforms: 'PC, Xbox 360',
      genres: 'Puzzle',
      developer: 'Valve',
      publisher: 'Valve',
      releaseDate: '2007-10',
      price: '9.99',
      outsideIds: 'steam:400',
      body: 'Has *cake*.',
    };
    const game = await addGame(staff, facts);
    const page = await site.guest.visit(game.path);
    expect(page.texts('.facts dd')).toEqual(['October 2007', 'Valve', 'Valve', 'US$9.99', '400']);
    expect(page.texts('.game-header :is(.eyebrow, .chips) a')).toEqual(['Puzzle', 'PC', 'Xbox 360']);
    expect((await staff.visit(`/games/${game.id}/edit`)).form().fields).toMatchObject(facts);
    for (const form of ['edit', 'part'])
      expect((await staff.visit(`/games/${game.id}/${form}`)).text('label[for$=price]')).toBe('Price in USD');
    const edited = await staff.follow(
      staff.submit(`/games/${game.id}/edit`, {
        title: 'Portal 1',
        platforms: 'pc',
        price: '0',
        releaseDate: '',
      }),
    );
    expect([edited.text('h1'), edited.texts('.chips a'), edited.texts('.facts dd').slice(0, 4)]).toEqual([
      'Portal 1',
      ['PC'],
      ['Unknown', 'Valve', 'Valve', 'Free'],
    ]);
  });

  it('refuses a wrong date, price or id, and an id that another game has', async () => {
    await addGame(staff, { title: 'Owner', outsideIds: 'igdb:1' });
    const errorsFor = async (fields) =>
      Object.keys((await staff.submit('/games/new', { title: 'Wrong', ...fields })).errors);
    for (const fields of [
      { releaseDate: 'one day' },
      { price: 'a lot' },
      { outsideIds: '220' },
      { outsideIds: 'IGDB: 1' },
    ])
      expect(await errorsFor(fields)).toEqual(Object.keys(fields));
    expect(await gamesAt(site.guest, '/games?q=wrong')).toEqual([]);
  });

  it('notices two edits at once', async () => {
    const { id } = await addGame(staff, { title: 'Contested' });
    const stale = await staff.visit(`/games/${id}/edit`);
    await staff.submit(`/games/${id}/edit`, { body: 'One' });
    expect((await staff.submit(stale, { body: 'Two' })).status).toBe(409);
  });

  it('keeps what an import has added since the form was opened, and shows a fact that both changed', async () => {
    const { id, path } = await addGame(staff, { title: 'Growing', platforms: 'PC' });
    const older = await staff.visit(`/games/${id}/edit`);
    await importGames(site, 'title,platform,steam id,developer\nGrowing,Wii,77,Alpha');
    const refused = await staff.submit(older, { developer: 'Beta' });
    expect([refused.status, refused.errors]).toEqual([409, { developer: expect.stringContaining('Alpha') }]);
    await staff.submit(refused);
    const page = await site.guest.visit(path);
    expect([page.texts('.chips a'), page.texts('.facts dd')]).toEqual([
      ['PC', 'Wii'],
      expect.arrayContaining(['Beta', '77']),
    ]);
  });

  it('keeps a platform or genre with a comma whole, in the form and in an import', async () => {
    const terms = { platforms: ['Commodore 64, 128', 'PC'], genres: ['Odd', 'Hack, slash'] };
    await importGames(site, JSON.stringify([{ title: 'Elite', ...terms }]));
    await importGames(site, 'title,year\nElite,1984', { platform: '"Commodore 64, 128"' });
    await importGames(site, 'title,platform\nElite,"PC, commodore 64, 128"');
    const path = (await site.guest.visit('/games?q=elite')).attribute('.game-card a', 'href');
    const page = await staff.follow(staff.submit(`${path}/edit`));
    expect(page.texts('.game-header :is(.chips, .eyebrow) a')).toEqual([
      'Hack, slash',
      'Odd',
      ...terms.platforms,
    ]);
  });

  it('merges a duplicate: its facts, its posts, its address and its title in later imports', async () => {
    const kept = await addGame(staff, {
      title: 'Final Fantasy VI',
      platforms: 'SNES',
      developer: 'Square',
      releaseDate: '1994-10',
    });
    const duplicate = await addGame(staff, {
      title: 'FF6',
      platforms: 'PC',
      developer: 'Other',
      publisher: 'Square',
      releaseDate: '1994-04-02',
      outsideIds: 'steam:382900',
    });
    const [both, one] = [
      await writePost(staff, { games: 'FF6\nFinal Fantasy VI' }),
      await writePost(staff, { games: 'FF6' }),
    ];
    expect((await staff.submit(`/games/${duplicate.id}/merge`, { into: 'FF6' })).status).toBe(422);
    await staff.submit(`/games/${duplicate.id}/merge`, { into: 'final fantasy vi' });

    expect(await site.guest.get(duplicate.path)).toMatchObject({ status: 301, location: kept.path });
    const page = await site.guest.visit(kept.path);
    expect(page.texts('.facts dd')).toEqual(['2 April 1994', 'Square', 'Square', '382900']);
    expect([page.texts('.chips a'), page.texts('.content-list h3')]).toEqual([
      ['PC', 'SNES'],
      [one.title, both.title],
    ]);
    expect(await importGames(site, 'title,year\nFF6,1994')).toMatchObject({ created: 0, unchanged: 1 });
    expect(await gamesAt(site.guest, '/games?q=ff6')).toEqual([]);
  });

  it('shows the latest posts about a game, and leads to the rest', async () => {
    const game = await addGame(staff, { title: 'Popular' });
    for (let count = 0; count < 6; count++) await writePost(staff, { games: 'Popular' });
    const page = await site.guest.visit(game.path);
    const all = await site.guest.visit(page.attribute('a:contains("Show all")', 'href'));
    expect([page.texts('.content-list h3').length, all.texts('.content-list h3').length]).toEqual([5, 6]);
  });
});

describe('a new site', () => {
  const site = useSite({ hasStarterContent: true });

  it('has a welcome post and 60 games, and does not plant them again', async () => {
    const home = await site.guest.visit('/');
    expect([home.texts('.teaser h2'), home.texts('.game-card').length]).toEqual([['Welcome to the hall'], 6]);
    const welcome = await site.guest.visit('/blog/1');
    expect([welcome.text('.prose a.reference'), welcome.text('.prose .spoiler')]).toEqual([
      'Celeste',
      'a twist',
    ]);
    await (await site.signIn('admin')).post('/blog/1/delete');
    const restarted = await new TestSite().start(site.scratch, { hasStarterContent: true });
    const [posts, games] = [await titlesAt(restarted.guest, '/blog'), await restarted.guest.visit('/games')];
    await restarted.server.stop();
    expect([posts, games.text('h1 + p')]).toEqual([[], '60 games']);
  });
});
