import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { OnEvent, QueryCache, type Viewer } from '../../framework';
import { Members, StaffActed } from '../auth';
import { Notifications } from '../notifications';
import { AuditEntry } from './entities/audit-entry.entity';

@Injectable()
export class AuditLog {
  constructor(
    private readonly cache: QueryCache,
    private readonly members: Members,
    private readonly notifications: Notifications,
    @InjectRepository(AuditEntry) private readonly entries: Repository<AuditEntry>,
  ) {}

  @OnEvent(StaffActed, { inTransaction: true })
  async record({ actor, deed: { tell, ...action } }: StaffActed): Promise<void> {
    const actorName = (await this.members.find(actor.id))?.username ?? '';
    await this.entries.save(
      this.entries.create({ actorName, isByAdmin: actor.role === 'admin', deed: action }),
    );
    if (tell?.memberId && tell.memberId !== actor.id)
      await this.notifications.tell(tell.memberId, { message: tell.message, reason: action.reason });
  }

  /** An admin's entries can name what moderators may not see, so only admins read them. */
  visibleTo(viewer: Viewer): SelectQueryBuilder<AuditEntry> {
    const query = this.entries.createQueryBuilder('entry').orderBy('entry.id', 'DESC');
    return viewer.role === 'admin' ? query : query.where({ isByAdmin: false });
  }

  async actorNames(viewer: Viewer): Promise<string[]> {
    const query = this.visibleTo(viewer).select('DISTINCT entry.actorName', 'name').orderBy('name');
    return (await this.cache.raw<{ name: string }>(query)).map(({ name }) => name).filter(Boolean);
  }
}
