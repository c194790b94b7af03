import { Injectable } from '@nestjs/common';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { ago, Database, DAY, GUEST, HOUR, type Term } from '../../../framework';
import { collectionVisibleTo, Copy } from '../../collections';
import { Tally } from '../entities/tally.entity';

export const TRENDING_DAYS = 14;

type Ranking = SelectQueryBuilder<ObjectLiteral>;

/** The query of each chart. It selects a game's `id` and its `figure`, best first. Only public collections count. */
@Injectable()
export class Rankings {
  constructor(private readonly database: Database) {}

  topRated(platform?: Term): Ranking {
    const query = this.database
      .createQueryBuilder(Tally, 'tally')
      .select(['tally.gameId AS id', 'tally.score AS figure'])
      .orderBy({ 'tally.score': 'DESC', 'tally.gameId': 'DESC' });
    return releasedOn(platform, query, 'tally.gameId');
  }

  /** By members, however many copies each has. On a platform, only the copies for that platform count. */
  mostOwned(platform?: Term): Ranking {
    return this.database
      .createQueryBuilder(Copy, 'copy')
      .select(['copy.gameId AS id', 'COUNT(DISTINCT copy.ownerId) AS figure'])
      .where(`copy.gameId IS NOT NULL AND ${collectionVisibleTo(GUEST, 'copy.ownerId')}`)
      .andWhere(platform ? { platform: platform.name } : {})
      .groupBy('copy.gameId')
      .orderBy({ figure: 'DESC', 'copy.gameId': 'DESC' });
  }

  /** By the members who lately rated a game or gave it a status, other than dropped. */
  trending(platform?: Term): Ranking {
    // A whole hour, so that the result can be kept.
    const since = new Date(Math.floor(ago(TRENDING_DAYS * DAY).getTime() / HOUR) * HOUR);
    const activities = `(SELECT gameId, memberId FROM ratings WHERE ratedAt >= :since
      UNION ALL SELECT gameId, memberId FROM collection_entries entry
      WHERE statusAt >= :since AND status <> 'dropped' AND ${collectionVisibleTo(GUEST, 'entry.memberId')})`;
    const query = this.database
      .createQueryBuilder()
      .select(['activity.gameId AS id', 'COUNT(DISTINCT activity.memberId) AS figure'])
      .from(activities, 'activity')
      .where('activity.gameId IS NOT NULL', { since })
      .groupBy('activity.gameId')
      .orderBy({ figure: 'DESC', 'activity.gameId': 'DESC' });
    return releasedOn(platform, query, 'activity.gameId');
  }
}

/** Asked for each game in turn. Given a list of a large platform's games, a database would start from that. */
function releasedOn(platform: Term | undefined, query: Ranking, gameId: string): Ranking {
  if (!platform) return query;
  return query.andWhere(
    `EXISTS (SELECT 1 FROM term_links WHERE itemType = 'game' AND itemId = ${gameId} AND termId = :termId)`,
    { termId: platform.id },
  );
}
