import { yesOrNo } from '../../../framework/tabular';
import { wordsOf } from '../../../framework/text';
import type { Condition, Format } from '../entities/copy.entity';
import type { Status } from '../entities/entry.entity';

export const squeezed = (text: string): string => wordsOf(text).join('');

/** From the words that files use for each value, with commas between them, to a look-up in any spelling. */
function vocabulary<Value extends string>(words: Record<Value, string>): (text: string) => Value | undefined {
  const entries = Object.entries<string>(words).flatMap(([value, list]) =>
    [value, ...list.split(',')].map((word) => [squeezed(word), value as Value] as const),
  );
  const values = new Map(entries.filter(([word]) => word));
  return (text) => values.get(squeezed(text));
}

export const statusNamed = vocabulary<Status>({
  wishlist: 'wish, wishlisted, want, wanted, want to buy, to buy, wunschliste',
  backlog: `not played, unplayed, never played, not started, plan to play, planned, planning, to play, want to play,
    planned replay, replay, on hold, paused, stalled, shelved, unfinished`,
  playing: 'now playing, currently playing, in progress, started, replaying, endless',
  finished:
    'played, beaten, beat, completed, complete, mastered, done, 100%, durchgespielt, terminé, terminado',
  dropped: 'abandoned, retired, did not finish, dnf, quit, gave up, abgebrochen, abandonné',
});

export const formatNamed = vocabulary<Format>({
  physical: 'disc, disk, cartridge, cart, cd, dvd, blu-ray, boxed, retail, physisch, physique, físico',
  digital: 'download, key, code, numérique',
});

export const conditionNamed = vocabulary<Condition>({
  sealed: 'new, brand new, unopened, neu',
  mint: 'like new, near mint, excellent',
  good: 'very good, used, gut',
  fair: 'worn, acceptable, ok',
  poor: 'damaged, bad, broken',
});

const answerNamed = vocabulary({
  yes: 'owned',
  no: 'not owned, borrowed, rented, sold',
});

/** Undefined for what is neither yes nor no. */
export function isYes(text: string): boolean | undefined {
  const answer = /^[✓✔☑✅]/u.test(text) ? 'yes' : answerNamed(text);
  return answer ? answer === 'yes' : (yesOrNo(text) ?? yesOrNo(squeezed(text)));
}

/** A number without the empty decimals that a spreadsheet may give it. Any other text stays as it is. */
export const withoutEmptyDecimals = (text: string): string =>
  text.replace(/^(\d+(?:[.,'’ ]\d{3})*)[.,]0{1,2}$/, '$1');

/** Libraries of PC games, which files often name in place of a platform. */
export const pcStoreNamed = vocabulary({
  Steam: '',
  GOG: 'GOG.com, GOG Galaxy',
  'Epic Games Store': 'Epic, Epic Games',
  'Humble Bundle': 'Humble',
  'EA app': 'Origin',
  'Ubisoft Connect': 'Uplay',
  'Battle.net': '',
  'itch.io': 'itch',
  Amazon: 'Amazon Games, Twitch',
  'Microsoft Store': 'Windows Store',
  'Rockstar Games Launcher': 'Rockstar, Rockstar Games',
  'Bethesda.net': 'Bethesda',
  IndieGala: '',
});

/** Libraries that do not say on which platform. */
export const otherStoreNamed = vocabulary({
  'PlayStation Network': 'PSN, PlayStation Store',
  'Xbox Live': 'Xbox Store',
  'Nintendo eShop': 'eShop',
});
