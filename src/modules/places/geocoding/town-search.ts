import { groupBy } from '../../../framework';
import { wordsOf } from '../../../framework/text';
import type { Entry, Gazetteer } from './gazetteer';
import { liesExactlyIn, lyingIn, surroundingKey } from './surroundings';
import { townKey } from './town-key';

export interface TownSearch {
  /** The best first. */
  matches: Entry[];
  /** Set if the text is a whole name, and leaves no doubt whose. */
  meant?: Entry;
}

// One or two letters are the start of thousands of names.
const SHORTEST_START = 3;
const MAX_WORDS_IN_A_SURROUNDING = 3;

/** Reads a text as a town's name, or the start of one, followed by its region or country. */
export function searchTowns(gazetteer: Gazetteer, text: string, limit: number): TownSearch {
  const [words = [], ...parts] = text.split(',').map(wordsOf);
  // Without a comma, the last words may be the state or the country.
  const fewest = Math.max(1, words.length - MAX_WORDS_IN_A_SURROUNDING);
  for (let count = words.length; count >= fewest; count--) {
    const key = townKey(words.slice(0, count));
    const start = key.length < SHORTEST_START ? `${key} ` : key;
    const surroundings = [words.slice(count), ...parts]
      .map((part) => surroundingKey(part.join(' ')))
      .filter(Boolean);
    const named = [...gazetteer.townsStartingWith(start), ...gazetteer.townsAlsoCalled(start)];
    const entries = lyingIn(surroundings, named);
    if (entries.length === 0) continue;
    const exact = entries.filter((entry) => entry.key === key && liesExactlyIn(surroundings, entry));
    return { matches: bestOf(entries, key, limit), meant: unrivalledOf(exact) };
  }
  return { matches: [] };
}

const bySize = (entries: Entry[]): Entry[] => entries.toSorted((a, b) => a.rank - b.rank);

const eachOnce = (entries: Entry[]): Entry[] =>
  [...groupBy(entries, ({ rank }) => rank).values()].flatMap((same) => same.slice(0, 1));

/** `Bath` is Bath before it is Bathinda. But only for half the list, or `Spring` would never offer Springfield. */
function bestOf(entries: Entry[], key: string, limit: number): Entry[] {
  const whole = entries.filter(
    (entry) => entry.key === key || (!entry.isByOtherName && entry.key.startsWith(`${key} `)),
  );
  return eachOnce([...eachOnce(bySize(whole)).slice(0, limit / 2), ...entries]).slice(0, limit);
}

/** Naples in Florida is `Napoli` too, but only to a foreigner. Both towns on the Main and on the Oder are `Frankfurt`. */
function unrivalledOf(exact: Entry[]): Entry | undefined {
  const [largest, ...smaller] = bySize(exact);
  const isRival = ({ isByOtherName, country }: Entry): boolean =>
    !isByOtherName || country === largest?.country;
  return smaller.some(isRival) ? undefined : largest;
}
