import { foldedKey, sortKeyOf as shelfKeyOf, wordsOf } from '../../framework/text';
import type { Game } from './entities/game.entity';

/** The words alone, without a leading article. A title that has no words keeps its signs. */
export function plainTitleOf(title: string): string {
  return foldedKey(
    wordsOf(title)
      .join(' ')
      .replace(/^(the|an|a) /, '') || title,
  );
}

/** Titles share it if they differ at most in punctuation, a leading article and how a number is written. */
export const sortKeyOf = (title: string): string => shelfKeyOf(plainTitleOf(title));

/** What to look for in a `searchKey`. */
export const searchWordsOf = (text: string): string[] => plainTitleOf(text).split(' ').filter(Boolean);

export function titleKeysOf(title: string): Pick<Game, 'sortKey' | 'searchKey'> {
  // So that FEAR finds F.E.A.R.
  const compounds = title
    .split(/\s/)
    .map(wordsOf)
    .flatMap((words) => (words.length > 1 ? words.join('') : []));
  return { sortKey: sortKeyOf(title), searchKey: foldedKey([plainTitleOf(title), ...compounds].join(' ')) };
}

export function titleColumns(title: string): Pick<Game, 'title' | 'titleKey' | 'sortKey' | 'searchKey'> {
  return { title, titleKey: foldedKey(title), ...titleKeysOf(title) };
}
