import { Injectable } from '@nestjs/common';
import { type DeepPartial, LessThan, type SelectQueryBuilder } from 'typeorm';
import {
  ago,
  chunked,
  ContentErased,
  Database,
  DAY,
  Events,
  Every,
  Extensions,
  found,
  Markup,
  On,
  saveRevision,
  type Viewer,
} from '../../../framework';
import { MemberLeaving } from '../auth.extensions';
import type { Writing } from './writing.entity';
import { WritingType } from './writing-type';

export const DAYS_IN_BIN = 30;

type Fields<Item> = Partial<Item> & { body: string };

/** The life of anything that members write, whatever its type. */
@Injectable()
export class Writings {
  constructor(
    private readonly database: Database,
    private readonly markup: Markup,
    private readonly events: Events,
    private readonly extensions: Extensions,
  ) {}

  /** `alongside` stores what belongs to the item, such as its tags, in the same transaction. */
  async create<Item extends Writing>(
    type: WritingType<Item>,
    fields: Fields<Item>,
    alongside?: (item: Item) => Promise<void>,
  ): Promise<Item> {
    const { html, excerpt } = await this.markup.render(fields.body);
    return this.database.atomically(async () => {
      const item = await type.items.save(
        type.items.create({ ...fields, html, excerpt } as DeepPartial<Item>),
      );
      await alongside?.(item);
      return item;
    });
  }

  /** `version` is the one that the editor saw. If there is a later one, this throws `EditConflict`. */
  async revise<Item extends Writing>(
    type: WritingType<Item>,
    item: Item,
    { version = 0, ...fields }: Fields<Item>,
    alongside?: (item: Item) => Promise<void>,
  ): Promise<Item> {
    const { html, excerpt } = await this.markup.render(fields.body);
    const changes = { ...fields, html, excerpt, updatedAt: new Date() } as Partial<Item>;
    return this.database.atomically(async () => {
      const revised = await saveRevision(type.items, type.items.create(item), changes, version);
      await alongside?.(revised);
      return revised;
    });
  }

  async bin(type: WritingType, { id }: Writing, by: Viewer): Promise<void> {
    await type.items.update(id, { deletedAt: new Date(), deletedById: by.id });
  }

  async restore<Item extends Writing>(type: WritingType<Item>, id: number, by: Viewer): Promise<Item> {
    const item = found(await type.inBinOf(by).andWhereInIds(id).getOne());
    await (type as WritingType).items.update(id, { deletedAt: null, deletedById: null });
    return item;
  }

  @Every({ minutes: 60 })
  async emptyBin(): Promise<void> {
    for (const type of this.types)
      await this.erase(type, this.all(type).where({ deletedAt: LessThan(ago(DAYS_IN_BIN * DAY)) }));
  }

  @On(MemberLeaving)
  async tidyUpAfter({ memberId, eraseWriting }: MemberLeaving): Promise<void> {
    for (const type of this.types) {
      const query = this.all(type).where({ authorId: memberId });
      if (!eraseWriting)
        query.andWhere(`(${type.name}.deletedAt IS NOT NULL OR ${type.privateCondition() ?? '1 = 0'})`);
      await this.erase(type, query);
    }
  }

  private get types(): WritingType[] {
    return this.extensions.instancesOf(WritingType);
  }

  private all<Item extends Writing>(type: WritingType<Item>): SelectQueryBuilder<Item> {
    return type.items.createQueryBuilder(type.name);
  }

  private async erase(type: WritingType, query: SelectQueryBuilder<Writing>): Promise<void> {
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
