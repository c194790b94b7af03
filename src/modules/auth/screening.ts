import type { Viewer } from '../../framework';

/** Announced before a writing is saved. A listener may hold it back for a moderator. */
export class Screening {
  isHeld = false;

  constructor(
    readonly type: string,
    readonly writer: Viewer,
    readonly html: string,
    /** Empty unless this is an edit. */
    readonly formerHtml = '',
    /** The item as it is, and the columns that the edit would give it. */
    readonly edit?: { item: { id: number }; fields: object },
  ) {}
}
