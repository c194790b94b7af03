import type { Phrase } from '../../../framework';
import type { Locale } from '../../../framework/i18n';
import type { Outcome } from '../../imports';
import type { EntryWithCopies } from '../entities/copy.entity';
import { CollectionEntry } from '../entities/entry.entity';
import type { CollectionRow } from './collection-row';
import { PlannedEntry } from './planned-entry';

/** A row, with all that is known about where it belongs. */
export interface Placement {
  row: CollectionRow;
  rowKey: string;
  nameKey: string;
  /** The game whose page on this site the row names. */
  pageGameId?: number;
  /** The game that the catalogue or staff say it is. */
  gameId?: number;
}

/** Decides what each row does to one member's collection, among the entries that it has been told of. It does no I/O. */
export class ImportPlan {
  readonly entries = new Set<PlannedEntry>();
  private readonly byId = new Map<number, PlannedEntry>();
  private readonly byGame = new Map<number | null | undefined, PlannedEntry>();
  private readonly byKey = new Map<string, PlannedEntry>();

  constructor(
    readonly memberId: number,
    private readonly locale: Locale,
  ) {}

  learn(entry: EntryWithCopies, keys: string[]): void {
    const planned = this.byId.get(entry.id) ?? this.add(new PlannedEntry(entry, entry.copies));
    this.byId.set(entry.id, planned);
    for (const key of keys) this.byKey.set(key, planned);
  }

  place(placement: Placement, problems: Phrase[]): { outcome: Outcome; entry: CollectionEntry } {
    const { row, rowKey, nameKey, pageGameId, gameId } = placement;
    const seen = this.byKey.get(rowKey);
    if (seen) return { outcome: 'unchanged', entry: seen.entry };
    const known = pageGameId
      ? this.byGame.get(pageGameId)
      : (this.byKey.get(nameKey) ?? this.byGame.get(gameId));
    const planned = known ?? this.start(row, pageGameId ?? gameId);
    const hasGained = planned.take(row, problems, this.locale);
    for (const key of [rowKey, nameKey].filter((each) => !this.byKey.has(each))) {
      this.byKey.set(key, planned);
      planned.newKeys.add(key);
    }
    if (!known) return { outcome: 'created', entry: planned.entry };
    return { outcome: hasGained ? 'updated' : 'unchanged', entry: planned.entry };
  }

  private start(row: CollectionRow, gameId: number | null = null): PlannedEntry {
    const fields = { memberId: this.memberId, gameId, createdAt: row.addedAt ?? new Date() };
    return this.add(
      new PlannedEntry(Object.assign(new CollectionEntry(), fields), [], gameId ? undefined : row),
    );
  }

  private add(planned: PlannedEntry): PlannedEntry {
    this.entries.add(planned);
    if (planned.entry.gameId) this.byGame.set(planned.entry.gameId, planned);
    return planned;
  }
}
