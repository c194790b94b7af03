import type { Viewer } from '../access/viewer';
import type { ContentRef } from './content-type';

// An importer's batch is no larger, so what it brings is taken in at once.
const MOST_READ_AT_ONCE = 400;

/** The items are new, were edited, or may now be seen by other people than before. */
export class ContentChanged {
  constructor(
    readonly type: string,
    readonly ids: number[],
    /** Who saved them. Whatever is new in their text is this writer's doing. */
    readonly writer?: Viewer,
    /** For an item that is a new version of another: the text that the writer started from. */
    readonly formerHtml?: string,
  ) {}

  /** Too many to read while others wait for the transaction. A listener that reads their texts queues a job. */
  get isBulk(): boolean {
    return this.ids.length > MOST_READ_AT_ONCE;
  }
}

/** The items are gone for good, and so must be whatever refers to them. */
export class ContentErased {
  constructor(
    readonly type: string,
    readonly ids: number[],
  ) {}
}

/** Whatever refers to `from` now belongs to `into`. */
export class ContentMerged {
  constructor(
    readonly from: ContentRef,
    readonly into: ContentRef,
  ) {}
}
