import { setImmediate } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Between, In, Repository } from 'typeorm';
import { ContentMerged, Database, GUEST, insertMissing, OnEvent } from '../../../framework';
import { CollectionEntry, collectionVisibleTo } from '../../collections';
import { GameContent } from '../../games';
import { PricePoint } from '../entities/price-point.entity';
import { RankPoint } from '../entities/rank-point.entity';

const RANKED_GAMES = 1000;
const GAMES_AT_A_TIME = 2000;

/** Writes down a day's prices and ranks. Done twice on one day, the later stands. */
@Injectable()
export class Recorder {
  constructor(
    private readonly database: Database,
    private readonly games: GameContent,
    @InjectRepository(PricePoint) private readonly prices: Repository<PricePoint>,
    @InjectRepository(RankPoint) private readonly ranks: Repository<RankPoint>,
  ) {}

  /** Takes the catalogue's prices, whoever set them, where they differ from the last ones recorded. Counts those. */
  async recordPrices(day: string, stopping?: AbortSignal): Promise<number> {
    const last = await this.games.all().select('MAX(game.id)', 'id').getRawOne<{ id: number | null }>();
    let count = 0;
    for (let first = 1; first <= (last?.id ?? 0); first += GAMES_AT_A_TIME) {
      stopping?.throwIfAborted();
      count += await this.database.atomically(async () => {
        const points = await this.newPrices(first);
        if (points.length === 0) return 0;
        await this.prices.delete({ day, gameId: In(points.map(({ gameId }) => gameId)) });
        await insertMissing(
          this.prices,
          points.map((point) => ({ ...point, day })),
        );
        return points.length;
      });
      // SQLite answers at once, so without this no request would be served until the end.
      await setImmediate();
    }
    return count;
  }

  /** By how many public collections have the game, and have not dropped it. Games with as many share a place. */
  async recordRanks(day: string): Promise<number> {
    const rows = await this.database
      .createQueryBuilder(CollectionEntry, 'entry')
      .select(['entry.gameId AS gameId', 'COUNT(*) AS members'])
      .where("entry.gameId IS NOT NULL AND COALESCE(entry.status, '') <> 'dropped'")
      .andWhere(collectionVisibleTo(GUEST, 'entry.memberId'))
      .groupBy('entry.gameId')
      .orderBy({ members: 'DESC', 'entry.gameId': 'ASC' })
      .limit(RANKED_GAMES)
      .getRawMany<{ gameId: number; members: number }>();
    const points = rows.map(({ gameId, members }) => ({
      gameId,
      day,
      place: rows.findIndex((row) => row.members === members) + 1,
    }));
    await this.database.atomically(async () => {
      await this.ranks.delete({ day });
      await insertMissing(this.ranks, points);
    });
    return points.length;
  }

  /** Two histories would make a zigzag, so the game that stays takes the other's only if it has none. */
  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    if (from.type !== 'game') return;
    for (const points of [this.prices, this.ranks] as Repository<{ gameId: number }>[]) {
      if (await points.existsBy({ gameId: into.id })) await points.delete({ gameId: from.id });
      else await points.update({ gameId: from.id }, { gameId: into.id });
    }
  }

  private newPrices(firstId: number): Promise<Omit<PricePoint, 'day'>[]> {
    return this.games
      .visibleTo()
      .select(['game.id AS gameId', 'game.price AS amount', 'game.currency AS currency'])
      .andWhere({ id: Between(firstId, firstId + GAMES_AT_A_TIME - 1) })
      .andWhere('game.price IS NOT NULL AND game.currency IS NOT NULL')
      .andWhere(
        `NOT EXISTS (SELECT 1 FROM price_points known WHERE known.gameId = game.id
          AND known.day = (SELECT MAX(latest.day) FROM price_points latest WHERE latest.gameId = game.id)
          AND known.amount = game.price AND known.currency = game.currency)`,
      )
      .getRawMany();
  }
}
