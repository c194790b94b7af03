import type { ContentType } from '../../framework';

export interface Keyword {
  itemId: number;
  text: string;
}

/** A provider that extends this class lets items be found by what its module attaches to them, such as a place. */
export abstract class KeywordSource {
  /** Whoever may see an item may see these. */
  abstract keywordsOf(type: ContentType, ids: number[]): Promise<Keyword[]>;
}

/** A `KeywordSource` now gives other keywords for these items. */
export class KeywordsChanged {
  constructor(
    readonly type: string,
    readonly ids: number[],
  ) {}
}
