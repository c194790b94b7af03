import type { ContentRef } from '../../framework';

/** What each listener took away from a spammer, under a name of its own. */
export type Kept = Record<string, unknown>;

/** A spammer's writings have been hidden. A listener takes away whatever else they did, such as their votes. */
export class SpammerRemoved {
  readonly allKept: Kept = {};

  constructor(readonly memberId: number) {}

  /** Stores `value` as JSON until the removal is undone. */
  keep(name: string, value: unknown): void {
    this.allKept[name] = value;
  }
}

/** The removal of a spammer has been undone, and their writings are back. */
export class SpammerRestored {
  constructor(
    readonly memberId: number,
    private readonly allKept: Kept,
  ) {}

  kept<Value>(name: string): Value | undefined {
    return this.allKept[name] as Value | undefined;
  }
}

/** A writing that waits is about to be shown. A listener may bring it up to date, or throw `EditsClash`. */
export class Approving {
  constructor(
    readonly item: ContentRef,
    /** For `approvedText`. */
    readonly overVersion?: number,
  ) {}
}
