import { Injectable } from '@nestjs/common';
import { LessThan, type SelectQueryBuilder } from 'typeorm';
import {
  ago,
  chunked,
  ContentErased,
  Database,
  DAY,
  Events,
  Every,
  Extensions,
  OnEvent,
} from '../../framework';
import { inWindows } from '../../framework/database';
import { Member, MemberLeaving } from '../auth';
import type { Writing } from './entities/writing.entity';
import { WritingType } from './writing-type';

export const DAYS_IN_BIN = 30;

/** Removes writings for good. `ContentErased` is announced while their rows are still there. */
@Injectable()
export class Erasure {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly extensions: Extensions,
  ) {}

  @Every({ minutes: 60 })
  async emptyBin(stopping?: AbortSignal): Promise<void> {
    for (const type of this.extensions.instancesOf<WritingType>(WritingType)) {
      const expired = type.all().where({ deletedAt: LessThan(ago(DAYS_IN_BIN * DAY)) });
      for await (const some of inWindows(expired, stopping)) await this.erase(type, some);
    }
  }

  @OnEvent(MemberLeaving, { inTransaction: true })
  async tidyUpAfter({ memberId, eraseWriting }: MemberLeaving): Promise<void> {
    // Waits for what they are saving just now, and keeps them from saving more.
    await this.database.lock(Member, memberId);
    for (const type of this.extensions.instancesOf<WritingType>(WritingType)) {
      const query = type.all().where({ authorId: memberId });
      const isUnseen = `${type.name}.deletedAt IS NOT NULL OR ${type.name}.standing <> 'shown'`;
      if (!eraseWriting) query.andWhere(`(${isUnseen} OR ${type.privateCondition ?? '1 = 0'})`);
      await this.erase(type, query);
    }
  }

  async erase<Item extends Writing>(type: WritingType<Item>, query: SelectQueryBuilder<Item>): Promise<void> {
    const items = await query.select(`${type.name}.id`).getMany();
    for (const ids of chunked(
      items.map(({ id }) => id),
      500,
    )) {
      await this.database.atomically(async () => {
        await this.events.announce(new ContentErased(type.name, ids));
        await type.items.delete(ids);
      });
    }
  }
}
