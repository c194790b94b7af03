import pluralize from 'pluralize';
import { OperatorError } from '../framework/config';

// The longest that fits the columns which hold a content type's name.
const MAX_LENGTH = 40;

// What the generated files import or use, and so an entity cannot be called.
const TAKEN_IDENTIFIERS = new Set(
  `Allow Array Feeds Boolean Column Controller Date Description Entity Error Feature Form Get Id Index Injectable Map Module Number Object Page
  Paginator Panel Post Promise Record Reply Repository Revised Role Set String Symbol Table Title Type Viewer Writing`.split(
    /\s+/,
  ),
);

/** Every spelling of a module's name that the templates use. The examples are for `game night`. */
export interface Names {
  /** `game-night` */
  given: string;
  /** `game-nights`: the module's folder and address. */
  name: string;
  /** `game-nights`, even where `name` is singular. */
  plural: string;
  /** `game-night`: in file names. */
  singular: string;
  /** `game_nights` */
  table: string;
  /** `game_night`: the content type, and its alias in SQL. */
  type: string;
  /** `GameNights` */
  Name: string;
  /** `GameNight` */
  Singular: string;
  Entity: string;
  /** `Game nights` */
  label: string;
  /** `game nights` */
  pluralWords: string;
  /** `game night` */
  singularWords: string;
  /** `gameNightsPath` */
  listPath: string;
  /** `gameNightPath` */
  itemPath: string;
}

/** The module is named in the plural, unless its name `isExact`. */
export function namesOf(given: string | undefined, { isExact = false } = {}): Names {
  if (!given) throw new OperatorError('Name the module, as in: nest g resource events');
  const words = given
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[-_ ]/);
  if (
    !/^[a-z]{2}/.test(words.join('')) ||
    !words.every((word) => /^[a-z\d]+$/.test(word)) ||
    given.length > MAX_LENGTH ||
    (isExact && given !== words.join('-'))
  ) {
    throw new OperatorError(
      `"${given}" is not a name for a module. Use up to ${MAX_LENGTH} small English letters and digits, with - between words, as in game-nights.`,
    );
  }
  const inflected = (inflect: (word: string) => string): string[] => [
    ...words.slice(0, -1),
    inflect(words.at(-1) ?? ''),
  ];
  const [one, many] = [
    inflected((word) => pluralize.singular(word)),
    inflected((word) => pluralize.plural(word)),
  ];
  const Singular = one.map(capitalised).join('');
  const own = isExact ? words : many;
  const Name = own.map(capitalised).join('');
  return {
    given: words.join('-'),
    name: own.join('-'),
    plural: many.join('-'),
    singular: one.join('-'),
    table: many.join('_'),
    type: one.join('_'),
    Name,
    Singular,
    Entity: TAKEN_IDENTIFIERS.has(Singular) ? `${Singular}Item` : Singular,
    label: capitalised(own.join(' ')),
    pluralWords: many.join(' '),
    singularWords: one.join(' '),
    // A word such as `series` is its own plural.
    listPath: `${uncapitalised(Name)}${Name === Singular ? 'List' : ''}Path`,
    itemPath: `${uncapitalised(Singular)}Path`,
  };
}

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const uncapitalised = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);
