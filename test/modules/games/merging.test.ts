import { apiFor } from '../../support/api';
import { addCopy, setStatus } from '../../support/collections';
import { threadAt, writeComment } from '../../support/comments';
import { addGame, mergeGames } from '../../support/games';
import { addReview, rate, verdictOn } from '../../support/reviews';
import { useSite } from '../../support/site';

const site = useSite();
let staff, ada, twin, kept;
let pairs = 0;

beforeAll(async () => void (staff = await site.signIn('moderator')));

beforeEach(async () => {
  ada = await site.signIn();
  twin = await addGame(staff, { title: `Twin ${++pairs}`, developer: 'Wrong' });
  kept = await addGame(staff, { title: `Kept ${pairs}`, developer: 'Right' });
});

const merge = () => mergeGames(staff, twin, kept);
const entryPath = (game) => `/collection/games/${game.id}`;
const record = (game, fields) => ada.submit(entryPath(game), fields, '#entry-form');
const recorded = async () => (await ada.visit(entryPath(kept))).form('#entry-form').fields;
const undo = async (answer) => {
  const page = await ada.follow(answer);
  return () => ada.follow(ada.submit(page, {}, '.flash form'));
};

describe('two entries of one member', () => {
  it.each([
    [
      'add up their hours, from the first start to the last finish',
      { hours: '3', startedOn: '2020', finishedOn: '2020-05' },
      { hours: '8', startedOn: '2018', finishedOn: '2021' },
      { hours: '11', startedOn: '2018', finishedOn: '2021', notes: '' },
    ],
    [
      'keep the more precise of two dates',
      { startedOn: '2020', finishedOn: '2020-05-02' },
      { startedOn: '2020-03', finishedOn: '2020' },
      { startedOn: '2020-03', finishedOn: '2020-05-02' },
    ],
    [
      'never end before they start, and keep the odd date in the notes',
      { startedOn: '2024-02', notes: 'Again' },
      { finishedOn: '2019' },
      { startedOn: '', finishedOn: '2019', notes: 'Again\n\nStarted on: 2024-02' },
    ],
  ])('%s', async (_name, first, second, joined) => {
    await record(kept, first);
    await record(twin, second);
    await merge();
    expect(await recorded()).toMatchObject(joined);
    expect((await record(kept, {})).status).toBe(303);
  });
});

describe('a page that was open during the merge', () => {
  it('saves to the game that stayed, and undoes nothing that the merge has joined', async () => {
    await record(kept, { hours: '3' });
    await record(twin, { hours: '8' });
    const [entry, page] = [await ada.visit(entryPath(twin)), await ada.visit(twin.path)];
    await merge();
    await ada.follow(ada.submit(entry, { notes: 'Typed meanwhile' }, '#entry-form'));
    await ada.follow(setStatus(ada, twin, 'playing'));
    await ada.follow(addCopy(ada, twin, { platform: 'Wii' }));
    await ada.follow(rate(ada, twin, 4));
    await ada.follow(ada.submit(page, { body: 'Late word' }, '#comment-form'));
    expect(await recorded()).toMatchObject({ hours: '11', notes: 'Typed meanwhile', status: 'playing' });
    expect((await ada.visit(entryPath(kept))).texts('.copy-line')).toEqual(['Wii Physical']);
    expect([await verdictOn(site.guest, kept), await threadAt(site.guest, kept.path)]).toEqual([
      '4 from 1',
      ['Late word'],
    ]);
  });

  it('has no dead link, and nor has the API', async () => {
    await merge();
    for (const path of ['about/post', 'reviews/new', 'edit', 'merge', 'part'])
      expect((await staff.visit(`/games/${twin.id}/${path}`)).text()).toContain(kept.title);
    const api = await apiFor(site, ada);
    for (const path of ['rating', 'history', 'shops'])
      expect((await api.get(`/games/${twin.id}/${path}`)).status).toBe(200);
    expect((await api.post('/reviews', { gameId: twin.id, halfStars: 8, body: 'Fine.' })).json.gameId).toBe(
      kept.id,
    );
    expect((await api.get(`/reviews?game=${twin.id}`)).json.total).toBe(1);
  });

  it('does not edit, merge or remove the game that stayed in the other’s name', async () => {
    await record(kept, { notes: 'Precious' });
    await record(twin, { hours: '1' });
    const third = await addGame(staff, { title: 'Third' });
    const [form, merging] = [
      await staff.visit(`/games/${twin.id}/edit`),
      await staff.visit(`/games/${twin.id}/merge`),
    ];
    const removal = await ada.visit(`${entryPath(twin)}/delete`);
    await merge();
    const refused = await staff.submit(form, { body: 'Long work' }, '#game-form');
    expect([
      refused.status,
      refused.text('.form-problems'),
      refused.form('#game-form').fields['body'],
    ]).toEqual([409, expect.stringContaining(kept.title), 'Long work']);
    expect((await staff.submit(merging, { into: third.title })).status).toBe(409);
    expect((await site.guest.get(kept.path)).text()).toMatch(/Right/);
    expect((await ada.follow(ada.submit(removal))).text()).toContain(
      `“${kept.title}” leaves your collection`,
    );
    expect(await recorded()).toMatchObject({ notes: 'Precious' });
  });
});

describe('Undo', () => {
  it('brings back a review though its author has one of the other game too', async () => {
    await addReview(ada, kept, { headline: 'First' });
    const review = await addReview(ada, twin, { headline: 'Second' });
    const press = await undo(ada.post(`/reviews/${review.id}/delete`));
    await merge();
    expect((await press()).flash).toContain('is back');
    expect((await (await undo(ada.post(`/reviews/${review.id}/delete`)))()).flash).toContain('is back');
  });

  it('brings back no review that its author has replaced since', async () => {
    const review = await addReview(ada, twin);
    await merge();
    await ada.post(`/reviews/${review.id}/delete`);
    await addReview(ada, kept);
    expect((await ada.post(`/reviews/${review.id}/restore`)).status).toBe(404);
  });

  it('brings back a comment', async () => {
    const comment = await writeComment(ada, twin, 'Second thoughts');
    const press = await undo(ada.post(`${comment.path}/delete`));
    await merge();
    await press();
    expect(await threadAt(site.guest, kept.path)).toEqual(['Second thoughts']);
  });

  it('brings back a saved item, which the old page can remove again', async () => {
    const saved = async () => (await ada.visit('/account/saved')).text().includes(kept.title);
    await ada.post(`/account/saved/game/${twin.id}`);
    const press = await undo(ada.post(`/account/saved/game/${twin.id}/delete`));
    await merge();
    await press();
    expect(await saved()).toBe(true);
    await ada.post(`/account/saved/game/${twin.id}/delete`);
    expect(await saved()).toBe(false);
  });
});
