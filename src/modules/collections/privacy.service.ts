import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { type Byline, Database, Events, found, type Viewer } from '../../framework';
import { MemberContent, nameKey } from '../auth';
import { areFriends } from '../friends';
import { PrivacyChanged } from './collections.extensions';
import { CollectionPrivacy, type Visibility } from './entities/collection-privacy.entity';

/**
 * The one rule for who may see a collection, as an SQL condition on the column that holds its owner's id.
 * Staff are no exception.
 */
export function collectionVisibleTo({ id }: Pick<Viewer, 'id'>, owner: string): string {
  return collectionVisibleToColumn(String(id), owner);
}

/** The same, where the viewer is a column too. */
export function collectionVisibleToColumn(viewer: string, owner: string): string {
  const shutOut = `privacy.visibility = 'private' OR (privacy.visibility = 'friends' AND NOT ${areFriends(viewer, owner)})`;
  return `(${owner} = ${viewer} OR NOT EXISTS (SELECT 1 FROM collection_privacy privacy WHERE privacy.memberId = ${owner} AND (${shutOut})))`;
}

export type Owner = Byline & { visibility: Visibility };

@Injectable()
export class Privacy {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly members: MemberContent,
    @InjectRepository(CollectionPrivacy) private readonly choices: Repository<CollectionPrivacy>,
  ) {}

  /** The member of that name, or 404 if the viewer may not see their collection. */
  async ownerNamed(viewer: Viewer, username: string): Promise<Owner> {
    const query = this.members
      .visibleTo()
      .leftJoin(CollectionPrivacy, 'choice', 'choice.memberId = member.id')
      .select(['id', 'username', 'displayName', 'avatar'].map((column) => `member.${column} AS ${column}`))
      .addSelect("COALESCE(choice.visibility, 'public')", 'visibility')
      .andWhere('member.usernameKey = :key', { key: nameKey(username) })
      .andWhere(collectionVisibleTo(viewer, 'member.id'));
    return found(await query.getRawOne<Owner>());
  }

  async of(memberId: number): Promise<Visibility> {
    return (await this.choices.findOneBy({ memberId }))?.visibility ?? 'public';
  }

  choose(memberId: number, visibility: Visibility): Promise<void> {
    return this.database.atomically(async () => {
      if ((await this.of(memberId)) === visibility) return;
      await this.choices.upsert({ memberId, visibility }, ['memberId']);
      await this.events.announce(new PrivacyChanged(memberId, visibility));
    });
  }
}
