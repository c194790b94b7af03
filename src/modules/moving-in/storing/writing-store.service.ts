import { Injectable } from '@nestjs/common';
import { ContentChanged, Database, Events, groupBy, GUEST, type Phrase } from '../../../framework';
import { insertAll } from '../../../framework/database';
import { Announcer } from '../../notifications';
import type { Writing, WritingType } from '../../writing';
import { Claims } from '../addresses/claims.service';
import type { MovedItem } from '../entities/moved-item.entity';
import type { WrittenEntry } from './bodies.service';
import { Ledger, type Placed } from './ledger.service';
import type { Move } from './move';
import type { Arrival, WritingKind } from './writing-kind';

export type Plan<Wanted, Item> = Arrival<Wanted, Item> & { fingerprint: string; before?: MovedItem };

export const stampOf = ({ version, standing, deletedAt }: Writing): string =>
  `${version} ${standing}${deletedAt ? ' binned' : ''}`;

/** Stores a batch of writings in one transaction. Nobody screens them, and nobody is told of them. */
@Injectable()
export class WritingStore {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly announcer: Announcer,
    private readonly ledger: Ledger,
    private readonly claims: Claims,
  ) {}

  /** Gives the problems with each one's old addresses. */
  store<Wanted extends WrittenEntry, Item extends Writing>(
    move: Move,
    plans: Plan<Wanted, Item>[],
    kind: WritingKind<Wanted, Item>,
    placed: Placed,
  ): Promise<Phrase[][]> {
    if (move.isDryRun || plans.length === 0) return this.note(move, plans, kind);
    return this.database.atomically(async () => {
      // After a deadlock this runs again, and has to start from rows without ids.
      const arrivals = plans.map((plan) => ({ ...plan, item: { ...plan.item } }));
      await this.save(move, arrivals, kind, placed);
      return this.note(move, arrivals, kind);
    });
  }

  private async note<Wanted extends WrittenEntry, Item extends Writing>(
    move: Move,
    arrivals: Plan<Wanted, Item>[],
    kind: WritingKind<Wanted, Item>,
  ): Promise<Phrase[][]> {
    await this.ledger.add(
      move,
      arrivals
        .filter(({ isNew }) => isNew)
        .map(({ entry, item, fingerprint }) => [
          entry.id,
          { itemType: kind.content.name, itemId: item.id || 0, fingerprint, stamp: stampOf(item) },
        ]),
    );
    return this.claims.grant(
      move,
      arrivals.map(({ entry: { addresses }, item }) => {
        const { type, id } = kind.shownAs?.(item) ?? kind.content.refOf(item);
        return { addresses, target: { itemType: type, itemId: id } };
      }),
    );
  }

  private async save<Wanted extends WrittenEntry, Item extends Writing>(
    move: Move,
    arrivals: Plan<Wanted, Item>[],
    kind: WritingKind<Wanted, Item>,
    placed: Placed,
  ): Promise<void> {
    const { items, name } = kind.content as WritingType;
    await kind.prepare?.(move, arrivals);
    const fresh = arrivals.flatMap(({ item, isNew }) => (isNew ? [item] : []));
    await insertAll(items, fresh);
    for (const { item, before, fingerprint } of arrivals) {
      if (!before) continue;
      const { affected } = await items.update({ id: item.id, version: item.version - 1 }, item);
      if (affected) await this.ledger.revise(before, { fingerprint, stamp: stampOf(item) });
    }
    const ids = new Map(arrivals.map(({ entry, item }) => [entry.id, item.id]));
    await kind.attach?.(move, arrivals, (id) => ids.get(id ?? '') ?? placed(id)?.itemId ?? undefined);
    await this.announcer.passOver(
      name,
      fresh.map(({ id }) => id),
    );
    // An image shows only where its uploader has put it, so a text with one is announced as its writer's.
    const writerOf = ({ writerId = 0, item }: Plan<Wanted, Item>): number =>
      item.html.includes('/images/') ? writerId : 0;
    for (const [id, own] of groupBy(arrivals, writerOf)) {
      const writer = id ? { ...GUEST, id } : undefined;
      await this.events.announce(
        new ContentChanged(
          name,
          own.map(({ item }) => item.id),
          writer,
        ),
      );
    }
  }
}
