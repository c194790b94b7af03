import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { ContentErased, Database, found, itemColumnsOf, On } from '../../framework';
import { type Standing, type Writing, Writings, type WritingType } from '../auth';
import { Hiding } from './entities/hiding.entity';
import { RemovedWritings } from './removed-writings';
import { Reports } from './reports';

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
  undo<Item extends Writing>(type: WritingType<Item>, id: number): Promise<Standing | undefined> {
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

  @On(ContentErased)
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.hidings.delete({ itemType: type, itemId: In(ids) });
  }

  private async lockedStanding({ items }: WritingType, id: number): Promise<Standing> {
    await this.database.lock(items.target as new () => Writing, id);
    return found(await items.findOneBy({ id })).standing;
  }
}
