import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { chunked, ContentErased, OnEvent } from '../../../framework';
import { insertAll } from '../../../framework/database';
import { MovedItem } from '../entities/moved-item.entity';
import { digestOf } from '../reading/values';
import type { Move } from './move';

export type Placement = Pick<MovedItem, 'itemType' | 'itemId'> & Partial<Omit<MovedItem, 'origin'>>;

/** Gives what became of an entry, by its id. */
export type Placed = (id: string | undefined) => MovedItem | undefined;

/**
 * Remembers what became of each entry, in the transaction that stores it. So an import can be run again, and one
 * file can refer to another. A dry run remembers on its stage, with 0 for each id.
 */
@Injectable()
export class Ledger {
  constructor(@InjectRepository(MovedItem) private readonly rows: Repository<MovedItem>) {}

  async load(move: Move, ids: (string | undefined)[]): Promise<Placed> {
    const byOrigin = new Map(
      [...new Set(ids)].flatMap((id) => (id ? [[originOf(move, id), id] as const] : [])),
    );
    const placed = new Map<string | undefined, MovedItem>();
    for (const origins of chunked([...byOrigin.keys()], 1000))
      for (const row of await this.rows.findBy({ origin: In(origins) }))
        placed.set(byOrigin.get(row.origin), row);
    return (id) =>
      placed.get(id) ?? (move.isDryRun && id ? move.stage.aside<MovedItem>('dry', id)[0] : undefined);
  }

  /** If two imports bring the same entry at once, the key stops the second. */
  async add(move: Move, placements: [id: string, Placement][]): Promise<void> {
    const rowOf = (id: string, placement: Placement): MovedItem =>
      Object.assign(new MovedItem(), placement, { origin: originOf(move, id) });
    if (move.isDryRun)
      for (const [id, placement] of placements) move.stage.setAside('dry', id, rowOf(id, placement));
    else
      await insertAll(
        this.rows,
        placements.map(([id, placement]) => rowOf(id, placement)),
      );
  }

  async revise({ origin }: MovedItem, changes: Partial<MovedItem>): Promise<void> {
    await this.rows.update({ origin }, changes);
  }

  @OnEvent(ContentErased, { inTransaction: true })
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.rows.update({ itemType: type, itemId: In(ids) }, { itemId: null });
  }
}

const originOf = ({ source }: Move, id: string): string => digestOf(source.name, id);
