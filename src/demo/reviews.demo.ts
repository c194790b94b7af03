import { In } from 'typeorm';
import { ago, ContentRegistry, Database, DAY, found, GUEST, insertMissing } from '../framework';
import { Dice } from '../framework/art';
import type { Site } from '../framework/site';
import { Comment, Comments, GuestCommentForm } from '../modules/comments';
import { Game } from '../modules/games';
import { Rating, Review, Reviews, Tallies } from '../modules/reviews';
import type { Cast } from './members.demo';
import { ESTEEM, REVIEWS, type SampleReview } from './reviews.samples';

export async function addReviews(site: Site, cast: Cast): Promise<void> {
  const database = site.get(Database);
  const games = await database.getRepository(Game).findBy({ title: In(Object.keys(ESTEEM)) });
  await database.atomically(async () => {
    await insertMissing(database.getRepository(Rating), sampleRatings(games, cast));
    await site.get(Tallies).recount(games.map(({ id }) => id));
    for (const [index, sample] of REVIEWS.entries()) {
      const game = found(games.find(({ title }) => title === sample.game));
      await addReview(site, cast, game, sample, ago((REVIEWS.length - index) * 2.3 * DAY));
    }
  });
}

function sampleRatings(games: Game[], cast: Cast): Partial<Rating>[] {
  const dice = new Dice('ratings');
  return games.flatMap(({ id: gameId, title }) =>
    Object.values(cast)
      // The member whom a visitor signs in as has plenty left to rate.
      .filter((member) => dice.chance(member === cast.demo_member ? 20 : 70))
      .map(({ id: memberId }) => ({
        gameId,
        memberId,
        halfStars: Math.min(10, Math.round((ESTEEM[title] ?? 3) * 2 + dice.roll(-16, 14) / 10)),
        ratedAt: ago((dice.roll(5, 700) / 10) * DAY),
      })),
  );
}

async function addReview(
  site: Site,
  cast: Cast,
  game: Game,
  sample: SampleReview,
  time: Date,
): Promise<void> {
  const { by, stars, headline, body, hasSpoilers = false, comments = [] } = sample;
  const database = site.get(Database);
  const form = { gameId: game.id, halfStars: stars * 2, headline, body, hasSpoilers, version: 0 };
  const { id } = await site.get(Reviews).write(cast[by], form);
  const dates = { createdAt: time, updatedAt: time };
  await database.getRepository(Review).update(id, dates);
  await database.getRepository(Rating).update({ gameId: game.id, memberId: cast[by].id }, { ratedAt: time });
  for (const [name, text] of comments) {
    const item = await site.get(ContentRegistry).find(GUEST, { type: 'review', id });
    const comment = await site
      .get(Comments)
      .write(cast[name], { item }, Object.assign(new GuestCommentForm(), { body: text }));
    await database.getRepository(Comment).update(comment.id, dates);
  }
}
