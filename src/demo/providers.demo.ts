import { LessThanOrEqual } from 'typeorm';
import { ago, Database, DAY, insertMissing, Settings } from '../framework';
import { Dice } from '../framework/art';
import type { Site } from '../framework/site';
import { Game } from '../modules/games';
import { PricePoint, ProviderSettings, RankPoint, Refresh } from '../modules/providers';

/** Made up, in minor units. */
const FULL_PRICES: Record<string, number> = {
  "Baldur's Gate 3": 5999,
  Balatro: 1499,
  Celeste: 1999,
  'Chrono Trigger': 1499,
  'Disco Elysium': 3999,
  'Elden Ring': 5999,
  Hades: 2499,
  'Half-Life 2': 999,
  'Hollow Knight': 1499,
  'Outer Wilds': 2499,
  'Portal 2': 999,
  'Stardew Valley': 1499,
};

const dayAgo = (days: number): string =>
  ago(days * DAY)
    .toISOString()
    .slice(0, 10);

/** No provider is switched on, so nothing is fetched. The past is made up, and leads to today's real figures. */
export async function addProviders(site: Site): Promise<void> {
  const database = site.get(Database);
  const dice = new Dice('history');
  const { currency } = site.get(Settings).site;
  await site.get(Settings).save(ProviderSettings, {
    otherShops: 'Sample Shop | https://shop.example/search?q={title}&ref={tag} | sample-hall',
  });
  await database.atomically(async () => {
    for (const [title, price] of Object.entries(FULL_PRICES)) {
      const { id: gameId } = await database.getRepository(Game).findOneByOrFail({ title });
      await database.getRepository(Game).update(gameId, { price, currency });
      const points = pastPrices(dice, price).map((point) => ({ ...point, gameId, currency }));
      await insertMissing(database.getRepository(PricePoint), points);
    }
  });
  await site.get(Refresh).run();
  const ranks = database.getRepository(RankPoint);
  const today = await ranks.findBy({ place: LessThanOrEqual(60) });
  await database.atomically(() =>
    insertMissing(
      ranks,
      today.flatMap((point) => pastRanks(dice, point)),
    ),
  );
}

/** The full price, with four sales of a week or two. */
function pastPrices(dice: Dice, price: number): Pick<PricePoint, 'day' | 'amount'>[] {
  const sales = [250, 180, 110, 45].flatMap((start) => {
    const days = start + dice.roll(-12, 12);
    return [
      { day: dayAgo(days), amount: Math.floor(price * dice.pick([0.4, 0.5, 0.6, 0.75])) },
      { day: dayAgo(days - dice.roll(7, 14)), amount: price },
    ];
  });
  return [{ day: dayAgo(300), amount: price }, ...sales];
}

function pastRanks(dice: Dice, { gameId, place: now }: RankPoint): RankPoint[] {
  let place = now;
  return Array.from({ length: 10 }, (_, index) => {
    place = Math.max(1, place + dice.roll(-2, 4));
    return { gameId, day: dayAgo((index + 1) * 14), place };
  });
}
