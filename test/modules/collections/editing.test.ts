import { CollectionEntry, Copy } from '../../../src/modules/collections';
import { apiFor } from '../../support/api';
import { addCopy, collectionOf, importCollection, setStatus } from '../../support/collections';
import { addGame } from '../../support/games';
import { useSite } from '../../support/site';

const site = useSite();
let game, path, ada;

beforeAll(async () => {
  game = await addGame(await site.signIn('moderator'), { title: 'Braid' });
  path = `/collection/games/${game.id}`;
});

beforeEach(async () => void (ada = await site.signIn()));

const record = (fields, page = path) => ada.submit(page, fields, '#entry-form');
const recorded = async () => (await ada.visit(path)).form('#entry-form').fields;
const copies = () => site.database.getRepository(Copy).findBy({ ownerId: ada.member.id });

describe('an older form', () => {
  it('saves what was changed in it, and keeps what a tab, a click, the API and an import have saved since', async () => {
    const older = await ada.visit(path);
    await record({ notes: 'Newer' });
    await setStatus(ada, game, 'playing');
    await (await apiFor(site, ada)).patch(path, { startedOn: '2020' });
    await importCollection(site, ada, 'Title,Hours\nBraid,20');
    expect((await record({ finishedOn: '2021' }, older)).status).toBe(303);
    expect(await recorded()).toMatchObject({
      status: 'playing',
      hours: '20',
      startedOn: '2020',
      finishedOn: '2021',
      notes: 'Newer',
    });
  });

  it('shows both values where both changed one field, and saves only when sent again', async () => {
    await record({ hours: '1', notes: 'Old' });
    const older = await ada.visit(path);
    await record({ hours: '20', notes: 'Newer' });
    const refused = await record({ notes: 'Mine' }, older);
    expect([refused.status, refused.errors]).toEqual([409, { notes: expect.stringContaining('Newer') }]);
    expect(await recorded()).toMatchObject({ hours: '20', notes: 'Newer' });
    await record({}, refused);
    expect(await recorded()).toMatchObject({ hours: '20', notes: 'Mine' });
  });

  it('cannot end a game before a start that was saved since', async () => {
    const older = await ada.visit(path);
    await record({ startedOn: '2022' });
    expect(Object.keys((await record({ finishedOn: '2021' }, older)).errors)).toEqual(['finishedOn']);
    expect(await recorded()).toMatchObject({ startedOn: '2022', finishedOn: '' });
  });

  it('of a copy keeps its newer condition', async () => {
    await addCopy(ada, game);
    const edit = `/account/collection/copies/${(await copies())[0].id}/edit`;
    const older = await ada.visit(edit);
    await ada.submit(edit, { condition: 'poor' });
    expect((await ada.submit(older, { condition: 'mint' })).status).toBe(409);
    await ada.submit(older, { note: 'Signed' });
    expect(await copies()).toMatchObject([{ condition: 'poor', note: 'Signed' }]);
  });

  it('does not clear a newer status with the button that was pressed then', async () => {
    await setStatus(ada, game, 'playing');
    const [onGame, inList] = [await ada.visit(game.path), await ada.visit(collectionOf(ada, '?view=list'))];
    await setStatus(ada, game, 'finished');
    for (const page of [onGame, inList]) await ada.submit(page, { status: '' }, '.status-choices');
    expect(await recorded()).toMatchObject({ status: 'finished' });
  });
});

it('keeps each of several changes that arrive at once', async () => {
  const api = await apiFor(site, ada);
  const { id } = (await api.post(`${path}/copies`, {})).json;
  await Promise.all([
    ...[{ hours: '2' }, { notes: 'Mine' }, { status: 'playing' }].map((fields) => api.patch(path, fields)),
    ...[{ note: 'Signed' }, { condition: 'good' }].map((fields) =>
      api.patch(`/collection/copies/${id}`, fields),
    ),
  ]);
  expect((await api.get(path)).json).toMatchObject({
    minutes: 120,
    notes: 'Mine',
    status: 'playing',
    copies: [{ note: 'Signed', condition: 'good' }],
  });
});

it('notes the shorter time when a title is matched to a game that has hours too', async () => {
  await record({ hours: '3' });
  await importCollection(site, ada, 'Title,Hours\nBraid (GOG),8');
  const entry = (await ada.visit(collectionOf(ada, '?only=unmatched'))).attribute('.entry-card a', 'href');
  await ada.submit(`${entry}/match`, { game: 'Braid' });
  expect(await recorded()).toMatchObject({ hours: '8', notes: 'Hours played: 3' });
});

it('asks before it removes a copy', async () => {
  await addCopy(ada, game, { platform: 'Wii' });
  const form = await ada.visit(`/account/collection/copies/${(await copies())[0].id}/edit`);
  expect(form.has('form[action$="/delete"]')).toBe(false);
  const question = await ada.visit(form.attribute('a:contains("Remove this copy")', 'href'));
  expect([question.text(), (await copies()).length]).toEqual([
    expect.stringMatching(/Wii.*cannot be undone/),
    1,
  ]);
  expect((await (await site.signIn()).get(question.path)).status).toBe(404);
  await ada.submit(question);
  expect(await copies()).toEqual([]);
});

it('refuses a date that is yet to come, and takes this year', async () => {
  const year = new Date().getUTCFullYear();
  const future = { startedOn: `${year + 2}`, finishedOn: `${year + 16}` };
  expect(Object.keys((await record(future)).errors)).toEqual(['startedOn', 'finishedOn']);
  expect((await (await apiFor(site, ada)).patch(path, future)).status).toBe(422);
  expect((await record({ finishedOn: `${year}` })).status).toBe(303);
});

it('charts every year in which a game was finished, and no dropped game or future date', async () => {
  const rows = [
    'A,Finished,1998,1890',
    'B,Finished,2021,2020',
    'C,Playing,2021,',
    'D,Dropped,2020,',
    'Braid,Finished,,',
  ];
  await importCollection(site, ada, ['Title,Status,Finished on,Year', ...rows].join('\n'));
  await site.database
    .getRepository(CollectionEntry)
    .update({ memberId: ada.member.id, gameId: game.id }, { finishedOn: '2142' });
  const page = await site.guest.visit(collectionOf(ada, '/statistics'));
  const chart = (title) => page.texts(`.bar-chart:has(caption:contains("${title}")) tr`);
  expect([chart('each year'), chart('decade')]).toEqual([
    ['1998 1', '2021 2'],
    ['1890s 1', '2020s 1'],
  ]);
});
