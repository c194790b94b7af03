import type { Viewer } from '../access/viewer';
import type { ContentRef } from './content-type';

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
