import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Not, Repository } from 'typeorm';
import {
  chunked,
  ContentErased,
  type ContentRef,
  Extensions,
  groupBy,
  insertMissing,
  OnEvent,
} from '../../framework';
import { itemColumnsOf } from '../../framework/content';
import { type ModerationStatus, Writings, WritingType } from '../writing';
import type { Removal } from './entities/removal.entity';
import { RemovedWriting } from './entities/removed-writing.entity';

/** The writings that the removal of a spammer hid, each with the standing that it had. */
@Injectable()
export class RemovedWritings {
  constructor(
    private readonly extensions: Extensions,
    private readonly writings: Writings,
    @InjectRepository(RemovedWriting) private readonly removed: Repository<RemovedWriting>,
  ) {}

  /** Drafts and what is in the bin too, so that nothing of theirs can turn up later. */
  async hideAll({ id: removalId, memberId }: Removal): Promise<void> {
    for (const type of this.types) {
      const items = await type.items.find({
        select: { id: true, standing: true },
        where: { authorId: memberId, standing: Not('hidden') },
      });
      const rows = items.map(({ id, standing }) => ({
        removalId,
        itemType: type.name,
        itemId: id,
        formerStanding: standing,
      }));
      await insertMissing(this.removed, rows);
      await this.setStanding(type, rows, 'hidden');
    }
  }

  async restoreAll({ id: removalId }: Removal): Promise<void> {
    for (const type of this.types) {
      const rows = await this.removed.findBy({ removalId, itemType: type.name });
      for (const [standing, group] of groupBy(rows, (row) => row.formerStanding))
        await this.setStanding(type, group, standing);
    }
  }

  /** Gives the standing that the item had. It gets a verdict of its own, so undoing the removal will leave it alone. */
  async takeOut(item: ContentRef): Promise<ModerationStatus | undefined> {
    const row = await this.removed.findOneBy(itemColumnsOf(item));
    if (row) await this.removed.delete(itemColumnsOf(item));
    return row?.formerStanding;
  }

  @OnEvent(ContentErased, { inTransaction: true })
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.removed.delete({ itemType: type, itemId: In(ids) });
  }

  /** Those of modules that are off too, or turning one on would bring the spam back. */
  private get types(): WritingType[] {
    return this.extensions.instancesOf<WritingType>(WritingType);
  }

  private async setStanding(
    type: WritingType,
    rows: RemovedWriting[],
    standing: ModerationStatus,
  ): Promise<void> {
    const ids = rows.map(({ itemId }) => itemId);
    for (const chunk of chunked(ids, 500)) await this.writings.setStanding(type, chunk, standing);
  }
}
