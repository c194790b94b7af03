import { type Phrase, phrase } from '../../../framework';
import { firstCharacters } from '../../../framework/text';
import type { ImportTask, Outcome } from '../../imports';
import type { MovingOptions } from '../forms/options.form';
import type { Entry, SkippedEntry } from '../reading/entries';
import type { Source } from '../reading/source';
import type { Stage } from '../reading/stage';

/** An outcome, or why the entry was skipped. */
export type Result =
  { outcome: Exclude<Outcome, 'skipped'>; problems?: Phrase[] } | Pick<SkippedEntry, 'why' | 'isRoutine'>;

export const DELETED_HERE: Result = {
  why: phrase('They were imported before, and have been deleted here since.'),
  isRoutine: true,
};

const MAX_ROUTINE_REASONS = 200;

/** One run of an import: its export, its options and its report. */
export class Move {
  private readonly routine = new Map<string, { why: Phrase; count: number }>();

  constructor(
    private readonly task: ImportTask<MovingOptions>,
    readonly stage: Stage,
    readonly source: Source,
  ) {}

  get isDryRun(): boolean {
    return this.task.isDryRun;
  }

  get options(): MovingOptions {
    return this.task.options;
  }

  /** The same run, for the site that the ledger knows by another name. */
  named(name: string): Move {
    return new Move(this.task, this.stage, { ...this.source, name });
  }

  pause(): Promise<void> {
    return this.task.pause();
  }

  /** Whether an earlier entry would have stored this, where a real run asks the database. */
  wouldHave(kind: string, key: string): boolean {
    return this.isDryRun && !this.stage.isFirst(`dry ${kind}`, key);
  }

  record(entry: Entry, result: Result): void {
    const title = firstCharacters(entry.title, 80);
    const details = (): string => entry.addresses?.[0] ?? '';
    const where = whereOf(entry.line, title);
    if ('why' in result) {
      const problems = result.isRoutine && this.countRoutine(result.why) ? [] : [result.why];
      this.task.report.record(where, 'skipped', { title, details, problems });
    } else {
      const { outcome, problems = [] } = result;
      const known = outcome === 'unchanged' ? [] : (entry.problems ?? []);
      this.task.report.record(where, outcome, { title, details, problems: [...known, ...problems] });
    }
  }

  note(notes: Phrase[]): void {
    this.task.report.notes.push(...notes);
  }

  finish(): void {
    const lines = [...this.routine.values()].map(({ why, count }) => ({
      where: phrase('{count} item|{count} items', { count }),
      why,
    }));
    this.task.report.problems.unshift(...lines);
  }

  private countRoutine(why: Phrase): boolean {
    const key = JSON.stringify(why);
    if (!this.routine.has(key) && this.routine.size >= MAX_ROUTINE_REASONS) return false;
    this.routine.set(key, { why, count: (this.routine.get(key)?.count ?? 0) + 1 });
    return true;
  }
}

function whereOf(number: number, title: string): Phrase {
  const line = String(number);
  return title ? phrase('Line {line}, “{title}”', { line, title }) : phrase('Line {line}', { line });
}
