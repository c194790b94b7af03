import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { ContentErased, Database, found, OnEvent } from '../../framework';
import { itemColumnsOf } from '../../framework/content';
import { type ModerationStatus, type Writing, Writings, type WritingType } from '../writing';
import { Hiding } from './entities/hiding.entity';
import { RemovedWritings } from './removed-writings.service';
import { Reports } from './reports.service';

/** Hides a writing, and keeps what it takes to undo exactly that. The caller logs it and tells the author. */
@Injectable()
export class Hidings {
  constructor(
    private readonly database: Database,
    private readonly writings: Writings,
    private readonly reports: Reports,
    private readonly removed: RemovedWritings,
    @InjectRepository(Hiding) private readonly hidings: Repository<Hiding>,
  ) {}

  /** Closes the reports of all that goes out of sight with it. Gives false if it was hidden already. */
  hide<Item extends Writing>(type: WritingType<Item>, id: number): Promise<boolean> {
    return this.database.atomically(async () => {
      const formerStanding = await this.lockedStanding(type as WritingType, id);
      if (formerStanding === 'hidden') return false;
      const ref = { type: type.name, id };
      await this.hidings.delete(itemColumnsOf(ref));
      const hiding = await this.hidings.save(this.hidings.create({ ...itemColumnsOf(ref), formerStanding }));
      await this.reports.closeAround(hiding, () =>
        this.writings.setStanding(type as WritingType, [id], 'hidden'),
      );
      return true;
    });
  }

  /** Gives the standing that the writing has got back, or nothing if it was not hidden. */
  undo<Item extends Writing>(type: WritingType<Item>, id: number): Promise<ModerationStatus | undefined> {
    return this.database.atomically(async () => {
      if ((await this.lockedStanding(type as WritingType, id)) !== 'hidden') return undefined;
      const ref = { type: type.name, id };
      const hiding = await this.hidings.findOneBy(itemColumnsOf(ref));
      const standing = (await this.removed.takeOut(ref)) ?? hiding?.formerStanding ?? 'shown';
      await this.writings.setStanding(type as WritingType, [id], standing);
      if (hiding) {
        await this.reports.reopenAfter(hiding);
        await this.hidings.delete(hiding.id);
      }
      return standing;
    });
  }

  @OnEvent(ContentErased, { inTransaction: true })
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.hidings.delete({ itemType: type, itemId: In(ids) });
  }

  private async lockedStanding({ items }: WritingType, id: number): Promise<ModerationStatus> {
    await this.database.lock(items.target as new () => Writing, id);
    return found(await items.findOneBy({ id })).standing;
  }
}
