import { Injectable } from '@nestjs/common';
import { Database, type Phrase } from '../../../framework';
import { type Claim, Claims, type Target } from '../addresses/claims.service';
import type { Entry } from '../reading/entries';
import { Ledger } from './ledger.service';
import { DELETED_HERE, type Move, type Result } from './move';

/** Where an entry is now. One that `wasThere` has joined something that the site had already. */
export type Arrived = Target & { wasThere?: boolean };

/** In a dry run it stores nothing, and gives 0 for the id. */
type Store<Wanted> = (entry: Wanted, problems: Phrase[]) => Promise<Arrived>;

/** Takes in what is stored once and then belongs to this site: accounts, terms and forums. */
@Injectable()
export class RowImporter {
  constructor(
    private readonly database: Database,
    private readonly ledger: Ledger,
    private readonly claims: Claims,
  ) {}

  take<Wanted extends Entry>(move: Move, entries: Wanted[], store: Store<Wanted>): Promise<Result[]> {
    const work = (): Promise<Result[]> => this.place(move, entries, store);
    return move.isDryRun ? work() : this.database.atomically(work);
  }

  private async place<Wanted extends Entry>(
    move: Move,
    entries: Wanted[],
    store: Store<Wanted>,
  ): Promise<Result[]> {
    const placed = await this.ledger.load(
      move,
      entries.map(({ id }) => id),
    );
    const results: Result[] = [];
    const arrivals: (Claim & { id: string; problems: Phrase[] })[] = [];
    for (const entry of entries) {
      const before = placed(entry.id);
      if (before) {
        results.push(before.itemId === null ? DELETED_HERE : { outcome: 'unchanged' });
        continue;
      }
      const problems: Phrase[] = [];
      const { wasThere, ...target } = await store(entry, problems);
      arrivals.push({ id: entry.id, addresses: entry.addresses, target, problems });
      results.push({ outcome: wasThere ? 'unchanged' : 'created', problems });
    }
    await this.ledger.add(
      move,
      arrivals.map(({ id, target: { itemType, itemId } }) => [id, { itemType, itemId }]),
    );
    for (const [index, problems] of (await this.claims.grant(move, arrivals)).entries())
      arrivals[index]?.problems.push(...problems);
    return results;
  }
}
