import { Injectable } from '@nestjs/common';
import { Database, found } from '../../framework';
import { Member } from '../auth';
import { areFriends, hasBlocked } from './conditions';

export type Someone = { id: number };

/** `closed` is both for a member who takes no requests and for one who has blocked the viewer, so it betrays no block. */
export type Relation = 'self' | 'blocked' | 'friends' | 'sent' | 'received' | 'closed' | 'none';

const hasAsked = (sender: string, recipient: string): string =>
  `EXISTS (SELECT 1 FROM friend_requests WHERE senderId = ${sender} AND recipientId = ${recipient})`;

const RELATION = `CASE
  WHEN other.id = :viewerId THEN 'self'
  WHEN ${hasBlocked(':viewerId', 'other.id')} THEN 'blocked'
  WHEN ${areFriends(':viewerId', 'other.id')} THEN 'friends'
  WHEN ${hasAsked(':viewerId', 'other.id')} THEN 'sent'
  WHEN ${hasAsked('other.id', ':viewerId')} THEN 'received'
  WHEN ${hasBlocked('other.id', ':viewerId')} THEN 'closed'
  WHEN EXISTS (SELECT 1 FROM friend_settings WHERE memberId = other.id AND takesRequests = FALSE) THEN 'closed'
  ELSE 'none' END`;

/** How two members stand to each other. */
@Injectable()
export class Pairs {
  constructor(private readonly database: Database) {}

  async relationOf(viewer: Someone, other: Someone): Promise<Relation> {
    const row = await this.database
      .createQueryBuilder(Member, 'other')
      .select(RELATION, 'relation')
      .where('other.id = :otherId', { viewerId: viewer.id, otherId: other.id })
      .getRawOne<{ relation: Relation }>();
    return found(row).relation;
  }

  /** A transaction during which nobody else changes how the two stand. */
  holding<Result>(one: Someone, other: Someone, work: () => Promise<Result>): Promise<Result> {
    return this.database.atomically(async () => {
      for (const id of [one.id, other.id].sort((a, b) => a - b)) await this.database.lock(Member, id);
      return work();
    });
  }
}
