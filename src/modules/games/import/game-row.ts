import { MAX_TITLE_LENGTH, type Phrase, phrase } from '../../../framework';
import type { Row } from '../../../framework/tabular';
import { MAX_TERM_LENGTH } from '../../../framework/terms';
import { characterCount, distinctNames, firstCharacters, listOf } from '../../../framework/text';
import type { Facts } from '../facts';
import { MAX_COMPANY_LENGTH, MAX_DESCRIPTION_LENGTH, MAX_TERMS } from '../forms/game.form';
import type { GameImportOptions } from '../forms/options.form';
import { outsideIdIn } from '../outside-ids';
import type { Rejoiner } from './comma-names';
import type { GameColumn } from './game-columns';

const ID_COLUMNS = ['steam', 'gog', 'igdb', 'asin', 'wikidata', 'external'] as const;

const GAME_DATA_BASE_TAG = /#(players|genre):/;

export interface GameRow extends Facts {
  title: string;
  platforms: string[];
  genres: string[];
  outsideIds: string[];
  /** The file's own id. Rows that share it and their title are one game. */
  fileId: string;
  /** Another id then means another game. In most files it only means another row. */
  isFileIdOfGame: boolean;
}

/** Gives the reason instead where the row cannot be a game. A part that is too long is left out, and reported. */
export function readGameRow(
  row: Row<GameColumn>,
  options: GameImportOptions,
  { currency: usualCurrency, rejoin }: { currency: string; rejoin: Rejoiner },
): GameRow | Phrase {
  const title = row.verbatim('title');
  const fault = row.fault ?? titleFault(title);
  if (fault) return fault;

  const fits = (text: string, max: number): boolean => {
    const isShortEnough = characterCount(text) <= max;
    if (!isShortEnough)
      row.problems.push(
        phrase('“{start}…” has more than {max} characters, and was left out.', {
          start: firstCharacters(text, 30),
          max,
        }),
      );
    return isShortEnough;
  };
  const within = (text: string, max: number): string => (fits(text, max) ? text : '');
  const names = (all: string[]): string[] => {
    const kept = distinctNames(all).filter((name) => fits(name, MAX_TERM_LENGTH));
    if (kept.length > MAX_TERMS)
      row.problems.push(phrase('Only the first {max} platforms or genres were kept.', { max: MAX_TERMS }));
    return kept.slice(0, MAX_TERMS);
  };
  const price = row.money('price', usualCurrency);
  const platforms = rejoin(row.list('platforms'));
  // Spreadsheets write a missing number as 0.
  const fileId = firstCharacters(row.text('id'), 100).replace(/^0$/, '');
  return {
    title,
    platforms: names(platforms.length > 0 ? platforms : listOf(options.platform)),
    genres: names([...rejoin(row.list('genres')), ...genresInTags(row.text('tags'))]),
    developer: within(row.text('developer'), MAX_COMPANY_LENGTH),
    publisher: within(row.text('publisher'), MAX_COMPANY_LENGTH),
    releaseDate: row.date('released') ?? null,
    price: price?.amount ?? null,
    currency: price?.currency ?? null,
    body: within(row.paragraphs('description'), MAX_DESCRIPTION_LENGTH),
    html: '',
    excerpt: '',
    outsideIds: outsideIdsOf(row, options),
    fileId,
    isFileIdOfGame: fileId !== '' && GAME_DATA_BASE_TAG.test(row.text('tags')),
  };
}

export function titleFault(title: string): Phrase | undefined {
  if (!/[^\s\p{Cf}™®©]/u.test(title)) return phrase('The row has no title.');
  if (title.includes('\ufffd'))
    return phrase('The title “{title}” has a damaged character. Check the file’s encoding.', {
      title: firstCharacters(title, 60),
    });
  return characterCount(title) > MAX_TITLE_LENGTH
    ? phrase('The title has more than {max} characters.', { max: MAX_TITLE_LENGTH })
    : undefined;
}

function outsideIdsOf(row: Row<GameColumn>, { idSource }: GameImportOptions): string[] {
  return [
    ...ID_COLUMNS.flatMap((column) => outsideIdsIn(row, column, column)),
    ...(idSource ? outsideIdsIn(row, 'id', idSource) : []),
  ];
}

export function outsideIdsIn<Key extends string>(row: Row<Key>, column: Key, source: string): string[] {
  // A list would be split at a decimal comma.
  const [, whole] = /^(\d+),0+$/.exec(row.text(column)) ?? [];
  return (whole ? [whole] : row.list(column)).flatMap((value) => {
    // Spreadsheets write a missing number as 0, and a whole one as 220.0. A rounded 1.2E+10 names no one game.
    const plain = value.replace(/^(\d+)\.0+$/, '$1');
    const id = source === 'external' ? plain.replace(/^([a-z]+) (\d+)$/i, '$1:$2') : plain;
    const name = /^\d[\d.]*e\+\d+$/i.test(id)
      ? undefined
      : (outsideIdIn(id) ?? outsideIdIn(`${source}:${id}`));
    if (!name)
      row.problems.push(
        phrase('“{value}” is not an id, and was left out.', { value: firstCharacters(value, 60) }),
      );
    return name && id !== '0' ? name : [];
  });
}

const TAG_GENRES: Record<string, string> = {
  rpg: 'RPG',
  shmup: 'Shooter',
  shooting: 'Shooter',
  sim: 'Simulation',
  notagame: '',
};

/** GameDataBase writes genres among its tags, as `#genre:action>platformer:puzzle`. */
function genresInTags(tags: string): string[] {
  return (/#genre:(\S+)/.exec(tags)?.[1]?.split(':') ?? []).flatMap((branch) => {
    const [genre = '', ...kinds] = branch.split('>');
    return [genre, ...kinds.filter((kind) => ['platformer', 'strategy'].includes(kind))].map((word) =>
      Object.hasOwn(TAG_GENRES, word)
        ? (TAG_GENRES[word] ?? '')
        : word.charAt(0).toUpperCase() + word.slice(1),
    );
  });
}
