import { foldedKey, wordsOf } from '../../framework';
import type { Game } from './entities/game.entity';

/** The words alone, without a leading article. A title that has no words keeps its signs. */
export function sortKeyOf(title: string): string {
  return foldedKey(
    wordsOf(title)
      .join(' ')
      .replace(/^(the|an|a) /, '') || title,
  );
}

export function titleColumns(title: string): Pick<Game, 'title' | 'titleKey' | 'sortKey'> {
  return { title, titleKey: foldedKey(title), sortKey: sortKeyOf(title) };
}
