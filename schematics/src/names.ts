import { SchematicsException } from '@angular-devkit/schematics';
import pluralize from 'pluralize';

// The longest that fits the columns which hold a content type's name.
const MAX_LENGTH = 40;

// What the generated files import or use, and so an entity cannot be called.
const TAKEN_IDENTIFIERS = new Set(
  `Allow Array Boolean Column Controller Date Description Entity Error Feature Form Get Id Index Injectable Map Module Number Object Page
  Paginator Panel Post Promise Record Reply Repository Set String Symbol Table Title Type Viewer Writing`.split(
    /\s+/,
  ),
);

/** Every spelling of a module's name that the templates use. The examples are for `game night`. */
export interface Names {
  /** `game-night` */
  given: string;
  /** `game-nights`: the module's folder and address. */
  plural: string;
  /** `game-night`: in file names. */
  singular: string;
  /** `game_nights` */
  table: string;
  /** `game_night`: the content type, and its alias in SQL. */
  type: string;
  /** `GameNights` */
  Plural: string;
  /** `GameNight` */
  Singular: string;
  Entity: string;
  /** `Game nights` */
  pluralLabel: string;
  /** `Game night` */
  singularLabel: string;
  /** `game nights` */
  pluralWords: string;
  /** `game night` */
  singularWords: string;
  /** `gameNightsPath` */
  listPath: string;
  /** `gameNightPath` */
  itemPath: string;
}

export function namesOf(given: string | undefined): Names {
  if (!given) throw new SchematicsException('Name the module, as in: nest g resource events');
  const words = given
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[-_ ]/);
  if (
    !/^[a-z]{2}/.test(words.join('')) ||
    !words.every((word) => /^[a-z\d]+$/.test(word)) ||
    given.length > MAX_LENGTH
  ) {
    throw new SchematicsException(
      `"${given}" is not a name for a module. Use up to ${MAX_LENGTH} English letters and digits, with - between words, as in game-nights.`,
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
  const Plural = many.map(capitalised).join('');
  return {
    given: words.join('-'),
    plural: many.join('-'),
    singular: one.join('-'),
    table: many.join('_'),
    type: one.join('_'),
    Plural,
    Singular,
    Entity: TAKEN_IDENTIFIERS.has(Singular) ? `${Singular}Item` : Singular,
    pluralLabel: capitalised(many.join(' ')),
    singularLabel: capitalised(one.join(' ')),
    pluralWords: many.join(' '),
    singularWords: one.join(' '),
    // A word such as `series` is its own plural.
    listPath: `${uncapitalised(Plural)}${Plural === Singular ? 'List' : ''}Path`,
    itemPath: `${uncapitalised(Singular)}Path`,
  };
}

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const uncapitalised = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);
