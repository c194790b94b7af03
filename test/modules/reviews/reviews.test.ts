import { Settings } from '../../../src/framework';
import { Features } from '../../../src/framework/site';
import { Members } from '../../../src/modules/auth';
import { Friends } from '../../../src/modules/friends';
import { Tally } from '../../../src/modules/reviews/entities/tally.entity';
import { Ratings } from '../../../src/modules/reviews/ratings/ratings.service';
import { ReviewsDoctor } from '../../../src/modules/reviews/reviews.doctor';
import { apiFor } from '../../support/api';
import { showCollectionTo } from '../../support/collections';
import { readFeed } from '../../support/feeds';
import { addGame } from '../../support/games';
import { decide, LINK } from '../../support/moderation';
import { notificationsOf } from '../../support/notifications';
import { addReview, rate, verdictOn } from '../../support/reviews';
import { resultsFor } from '../../support/search';
import { useSite } from '../../support/site';

const site = useSite();
let staff, ada, bo, game;
let games = 0;

beforeAll(async () => {
  staff = await site.signIn('moderator');
});

beforeEach(async () => {
  [ada, bo] = [await site.signIn(), await site.signIn()];
  game = await addGame(staff, { title: `Game ${++games}` });
});

afterEach(async () => expect(await site.get(ReviewsDoctor).talliesAreRight()).toEqual([]));

const reviewsOf = async ({ id }) => (await site.guest.visit(`/games/${id}/reviews`)).texts('.review-card h3');
const starsOn = async ({ path }) => (await site.guest.visit(path)).attribute('article .stars', 'aria-label');

describe('a rating', () => {
  it('takes one click, replaces the last, and shows as an average, a histogram and on the game’s card', async () => {
    expect(await verdictOn(site.guest, game)).toBe('unrated');
    await rate(ada, game, 1);
    const rated = await ada.follow(ada.submit(game.path, { halfStars: 9 }, '#rating-form'));
    await rate(bo, game, 3);
    expect([rated.flash, rated.attribute('.star-picker [aria-pressed=true]', 'title')]).toEqual([
      'You gave it 4.5 stars.',
      '4.5 stars',
    ]);
    const page = await site.guest.visit(game.path);
    expect(page.texts('.glance')[0]).toBe('3.8 out of 5 From 2 ratings');
    expect(page.texts('.bar-chart td:last-child').join('')).toBe('010010000');
    expect(page.has('#rating-form')).toBe(false);
    expect((await site.guest.visit('/games')).texts('.game-rating')).toEqual(['3.8']);
    expect((await ada.visit('/account/ratings')).texts('td a')).toEqual([game.title]);

    await ada.post(`/games/${game.id}/rating/delete`);
    expect(await verdictOn(site.guest, game)).toBe('3 from 1');
    await bo.post(`/games/${game.id}/rating/delete`);
    expect(await verdictOn(site.guest, game)).toBe('unrated');
  });

  it('is from one star to five, in halves', async () => {
    for (const halfStars of ['', 0, 1, 11, 7.5, -4, 'five'])
      expect((await ada.post(`/games/${game.id}/rating`, { halfStars })).status).toBe(422);
    expect(await verdictOn(site.guest, game)).toBe('unrated');
  });

  it('is counted once for each member, however many come at once', async () => {
    const members = await Promise.all(Array.from({ length: 10 }, () => site.createMember()));
    await Promise.all([...members, ...members].map((member) => site.get(Ratings).rate(member, game, 7)));
    expect(await verdictOn(site.guest, game)).toBe('3.5 from 10');
  });

  it('is on friends’ activity pages, once, and only as a review if the collection is private', async () => {
    const other = await addGame(staff, { title: 'Reviewed too' });
    await site.get(Friends).befriend(ada.member, bo.member);
    await rate(ada, game, 3.5);
    await addReview(ada, other);
    const activity = async (visibility) => {
      await showCollectionTo(ada, visibility);
      return (await bo.visit('/friends/activity')).texts('.activity .badge, .activity__title');
    };
    const review = ['Reviews', 'Review of Reviewed too'];
    expect(await activity('friends')).toEqual([...review, 'Gave 3.5 stars', game.title]);
    expect(await activity('private')).toEqual(review);
  });

  it('goes with a member who leaves, while a review that they let stay keeps its stars', async () => {
    const review = await addReview(ada, game, { halfStars: 3 });
    await rate(bo, game, 5);
    await site.get(Members).delete(ada.member, { eraseWriting: false });
    expect([await verdictOn(site.guest, game), await starsOn(review)]).toEqual([
      '5 from 1',
      '1.5 out of 5 stars',
    ]);
  });

  it('is counted again by the doctor if its tally is wrong', async () => {
    await rate(ada, game, 2);
    await site.database.getRepository(Tally).update(game.id, { histogram: [0, 0, 0, 0, 0, 0, 0, 0, 7] });
    const [finding] = await site.get(ReviewsDoctor).talliesAreRight();
    await finding.mend();
    expect(await verdictOn(site.guest, game)).toBe('2 from 1');
  });
});

describe('a review', () => {
  it('appears on the game’s page, the home page, the profile and in feeds, and takes comments', async () => {
    const headline = 'I met <Player2> 🤔';
    const review = await addReview(ada, game, { headline, body: '**Fine.** The ||butler|| did it.' });
    for (const path of [
      game.path,
      '/',
      '/reviews',
      `/members/${ada.member.username}`,
      `/members/${ada.member.username}/reviews`,
    ])
      expect((await site.guest.visit(path)).texts('.review-card')[0]).toContain(
        `${headline} Fine. The [spoiler] did it.`,
      );
    const { entries } = await readFeed(site.guest, `/games/${game.id}/reviews/feed.json`);
    expect(entries.map(({ title }) => title)).toEqual([`Review of ${game.title}: ${headline}`]);
    expect(await verdictOn(site.guest, game)).toBe('4 from 1');

    await bo.submit(review.path, { body: 'Agreed.' }, '#comment-form');
    expect((await site.guest.visit(game.path)).text('.review-card .comment-count')).toBe('1 comment');
    expect(await notificationsOf(site, ada)).toEqual([expect.stringContaining('Agreed.')]);
  });

  it('that is all a spoiler shows its text nowhere but behind a click', async () => {
    const review = await addReview(ada, game, {
      headline: 'Twisty',
      body: 'Rosebud is a sledge.',
      hasSpoilers: 1,
    });
    const places = [
      game.path,
      '/',
      '/reviews',
      '/reviews/feed.atom',
      '/reviews/feed.json',
      '/search?q=twisty',
    ];
    for (const path of places) {
      const { body } = await site.guest.get(path);
      expect([path, body.includes('Twisty'), body.includes('Rosebud')]).toEqual([path, true, false]);
    }
    const page = await site.guest.visit(review.path);
    expect([page.text('details:not([open]) .prose'), page.body.split('Rosebud').length]).toEqual([
      'Rosebud is a sledge.',
      2,
    ]);
    expect((await (await apiFor(site)).get(`/reviews/${review.id}`)).json.excerpt).toBe('[spoiler]');
  });

  it('needs stars and a text, and keeps what was typed', async () => {
    const answer = await ada.submit(
      `/games/${game.id}/reviews/new`,
      { headline: 'Kept', body: ' ' },
      '#review-form',
    );
    expect([answer.status, Object.keys(answer.errors), answer.form('#review-form').fields]).toMatchObject([
      422,
      ['halfStars', 'body'],
      { headline: 'Kept' },
    ]);
    expect(await verdictOn(site.guest, game)).toBe('unrated');
  });

  it('is one to a member and game, even when two are sent at once', async () => {
    const send = (body) => ada.post(`/games/${game.id}/reviews/new`, { halfStars: 6, body });
    await rate(ada, game, 3);
    const answers = await Promise.all([send('First.'), send('Second.')]);
    expect(answers.map(({ status }) => status).sort()).toEqual([303, 409]);
    expect(answers.find(({ status }) => status === 409).text('textarea')).toMatch(/First|Second/);
    expect((await ada.get(`/games/${game.id}/reviews/new`)).location).toMatch(/^\/reviews\/\d+\/edit$/);
  });

  it('shares its stars with the rating, and only its author changes them', async () => {
    const review = await addReview(ada, game);
    const edit = `/reviews/${review.id}/edit`;
    await rate(ada, game, 2);
    expect(await starsOn(review)).toBe('2 out of 5 stars');
    await ada.submit(edit, { halfStars: 5 }, '#review-form');
    await staff.submit(edit, { halfStars: 10, headline: 'Mended' }, '#review-form');
    expect([await starsOn(review), await verdictOn(site.guest, game), await reviewsOf(game)]).toEqual([
      '2.5 out of 5 stars',
      '2.5 from 1',
      ['Mended'],
    ]);
    expect((await (await apiFor(site, staff)).patch(`/reviews/${review.id}`, { halfStars: 10 })).status).toBe(
      422,
    );
    expect((await bo.get(edit)).status).toBe(403);
    expect((await ada.post(edit, { halfStars: 2, body: 'Stale.', version: 1 })).status).toBe(409);
    expect((await ada.post(`/games/${game.id}/rating/delete`)).status).toBe(409);
    expect(await verdictOn(site.guest, game)).toBe('2.5 from 1');
  });

  it('leaves its rating when deleted, brings it back when restored, and never returns beside a newer one', async () => {
    const { id } = await addReview(ada, game, { headline: 'Old' });
    await ada.post(`/reviews/${id}/delete`);
    expect([await reviewsOf(game), await verdictOn(site.guest, game)]).toEqual([[], '4 from 1']);
    await ada.post(`/games/${game.id}/rating/delete`);
    await ada.post(`/reviews/${id}/restore`);
    expect([await reviewsOf(game), await verdictOn(site.guest, game)]).toEqual([['Old'], '4 from 1']);
    await staff.post(`/reviews/${id}/delete`);
    expect((await staff.visit('/admin/reviews?status=deleted')).text('tbody')).toContain('Old');
    await addReview(ada, game, { headline: 'New' });
    expect([(await staff.post(`/reviews/${id}/restore`)).status, await reviewsOf(game)]).toEqual([
      404,
      ['New'],
    ]);
  });

  it('that a moderator has hidden is gone for readers, and cannot be written anew', async () => {
    const review = await addReview(ada, game);
    await decide(staff, 'hide', 'review', review);
    const again = await ada.post(`/games/${game.id}/reviews/new`, { halfStars: 8, body: 'Again.' });
    expect([again.status, again.text('.form-problems')]).toEqual([409, expect.stringContaining('hidden')]);
    expect([(await site.guest.get(review.path)).status, await reviewsOf(game)]).toEqual([404, []]);
    expect((await staff.visit('/admin/reviews?status=hidden')).texts('td:first-child > a')).toEqual([
      game.title,
    ]);
  });

  it('keeps a newer rating when an older form is saved', async () => {
    const { id } = await addReview(ada, game, { halfStars: 8 });
    const older = await ada.visit(`/reviews/${id}/edit`);
    await rate(ada, game, 1);
    const page = await ada.follow(ada.submit(older, { body: 'Fewer typos.' }, '#review-form'));
    expect([page.text(), await verdictOn(site.guest, game)]).toEqual([
      expect.stringContaining('Fewer typos.'),
      '1 from 1',
    ]);
  });

  it('follows its game through a new title and a merge, where a member’s later rating stays', async () => {
    const duplicate = await addGame(staff, { title: 'Doppelganger' });
    await addReview(ada, game, { halfStars: 2, headline: 'Earlier' });
    await addReview(ada, duplicate, { halfStars: 10, headline: 'Later' });
    await rate(bo, duplicate, 4);
    await staff.post(`/games/${duplicate.id}/merge`, { into: game.title });
    expect([await verdictOn(site.guest, game), await reviewsOf(duplicate)]).toEqual([
      '4.5 from 2',
      ['Later', 'Earlier'],
    ]);
    expect(
      (await site.guest.visit(game.path)).$('.review-card [aria-label="5 out of 5 stars"]'),
    ).toHaveLength(2);
    await staff.submit(`/games/${game.id}/edit`, { title: 'Quetzal' }, '#game-form');
    expect(await resultsFor(site.guest, 'quetzal later')).toEqual(['Review of Quetzal: Later']);
  });
});

it('takes a removed spammer’s ratings out of the averages, and puts them back with Undo', async () => {
  const [other, twin] = [
    await addGame(staff, { title: 'Bombed' }),
    await addGame(staff, { title: 'Bombed twin' }),
  ];
  await rate(bo, game, 5);
  await addReview(ada, game, { halfStars: 2 });
  await rate(ada, twin, 1);
  const verdicts = async () => [await verdictOn(site.guest, game), await verdictOn(site.guest, other)];
  const removal = `/admin/moderation/members/${ada.member.id}/removal`;
  await staff.follow(staff.post(removal, { reason: 'Spam' }));
  await staff.post(`/games/${twin.id}/merge`, { into: 'Bombed' });
  expect(await verdicts()).toEqual(['5 from 1', 'unrated']);
  await staff.post(`${removal}/delete`);
  expect(await verdicts()).toEqual(['3 from 2', '1 from 1']);
});

it('tells a newcomer that their edit waits, gives it back in the form, and uncovers no spoiler meanwhile', async () => {
  const { id, path } = await addReview(ada, game, { body: 'The butler did it.', hasSpoilers: 1 });
  const form = `/reviews/${id}/edit`;
  const page = await ada.follow(ada.submit(form, { body: LINK, hasSpoilers: undefined }, '#review-form'));
  expect(page.flash).toMatch(/approv/);
  expect((await ada.visit(form)).form('#review-form').fields['body']).toBe(LINK);
  expect((await staff.visit(form)).form('#review-form').fields['body']).toBe('The butler did it.');
  expect((await site.guest.visit(path)).text('main details')).toContain('The butler did it.');
});

it('rates and reviews through the API', async () => {
  const api = await apiFor(site, ada);
  const rating = `/games/${game.id}/rating`;
  expect((await api.patch(rating, { halfStars: 7 })).json).toMatchObject({
    average: 3.5,
    count: 1,
    yours: 3.5,
  });
  expect((await api.patch(rating, { halfStars: 1 })).status).toBe(422);
  expect((await api.delete(rating)).status).toBe(204);
  expect((await api.get(rating)).json).toMatchObject({ average: null, count: 0, yours: null });

  expect(
    (await api.post('/reviews', { gameId: 99_999, halfStars: 9, body: 'Lost.' })).json.errors[0].field,
  ).toBe('gameId');
  const { id } = (
    await api.post('/reviews', { gameId: game.id, halfStars: 9, headline: 'Yes', body: 'Good.' })
  ).json;
  expect((await api.patch(`/reviews/${id}`, { halfStars: 6 })).json).toMatchObject({
    halfStars: 6,
    headline: 'Yes',
    body: 'Good.',
  });
  expect((await api.get(`/reviews?game=${game.id}`)).json.items.map((each) => each.id)).toEqual([id]);
  expect((await api.get(`/games/${game.id}`)).json.rating).toEqual({ average: 3, count: 1 });
});

it('costs a member’s view of a game one query for ratings and reviews', async () => {
  await addReview(ada, game);
  await ada.visit(game.path);
  const queries = await site.queriesOf(() => bo.visit(game.path));
  expect(
    queries.filter((sql) => /FROM .(ratings|rating_tallies|reviews). /.test(sql) && !sql.includes('comment')),
  ).toHaveLength(1);
});

it('shows nothing of ratings while the module is off', async () => {
  await addReview(ada, game);
  const modules = site.get(Features).all.map(({ name }) => name);
  await site.get(Settings).turnOnOnly(modules.filter((name) => name !== 'reviews'));
  for (const path of ['/', '/games', game.path])
    expect((await site.guest.visit(path)).has('.game-rating, .stars, [href*=reviews], [href*=charts]')).toBe(
      false,
    );
  expect((await (await apiFor(site)).get(`/games/${game.id}`)).json.rating).toBeNull();
  await site.get(Settings).turnOnOnly(modules);
});
