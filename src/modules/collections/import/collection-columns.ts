import type { Columns, Row } from '../../../framework/tabular';
import { GAME_COLUMNS } from '../../games';

const named = (...names: string[]): { names: string[] } => ({ names });
const dated = (...names: string[]): { names: string[]; kind: 'date' } => ({ names, kind: 'date' });

/** The columns of every format. Which of them a file has tells its format. */
export const COLUMNS = {
  title: named(...GAME_COLUMNS.title.names, 'app name', 'object name', 'product name'),
  // A bare "date" is more likely the day of a purchase here.
  released: named(...GAME_COLUMNS.released.names.filter((name) => name !== 'date')),
  steam: GAME_COLUMNS.steam,
  gog: GAME_COLUMNS.gog,
  igdb: GAME_COLUMNS.igdb,
  external: GAME_COLUMNS.external,

  status: named(
    'status',
    'completion status',
    'play status',
    'completion',
    'shelf',
    'statut',
    'estado',
    'stato',
  ),
  wishlist: named('wishlist', 'wanted'),
  backlog: named('backlog'),
  playing: named('playing'),
  completed: dated('completed', 'finished', 'beaten'),
  dropped: named('retired', 'dropped', 'abandoned'),
  time: named(
    ...['hours', 'hours played', 'playtime', 'time played', 'playtime hours', 'hours on record'],
    ...['playtime forever', 'game mins', 'minutes', 'minutes played', 'playtime minutes', 'playtime seconds'],
    ...['spielzeit', 'stunden', 'heures', 'horas', 'ore'],
  ),
  startedOn: dated('started on', 'start date', 'date started', 'started'),
  finishedOn: dated(
    'finished on',
    'completion date',
    'date finished',
    'date completed',
    'finish date',
    'end date',
  ),
  added: dated('added', 'date added', 'added on', 'date entered'),
  notes: named('notes', 'general notes', 'note', 'comments', 'comment', 'notizen', 'notas'),
  rating: named('rating', 'my rating', 'score', 'bewertung'),
  review: named('review', 'my review'),
  hidden: named('hidden', 'is hidden'),

  owned: named('owned', 'own', 'ownership'),
  platforms: named(...GAME_COLUMNS.platforms.names, 'platform list', 'console name'),
  store: named('store', 'storefront', 'source', 'sources', 'launcher', 'library'),
  format: named('format', 'media', 'medium', 'physical digital'),
  condition: named('condition', 'zustand', 'état'),
  copyNote: named('copy note'),
  quantity: named('quantity', 'qty', 'copies', 'anzahl', 'menge', 'quantité', 'cantidad', 'quantità'),
  acquired: dated('date purchased', 'acquisition date'),

  // Guildhall
  page: named('game page'),
  copyNumber: named('copy number'),
  // Grouvee
  shelves: named('shelves'),
  playthroughs: named('dates'),
  updates: named('statuses'),
  giantBomb: named('giantbomb id'),
  // HowLongToBeat
  replay: named('replay'),
  progress: named('progress'),
  main: named('main story'),
  extras: named('main + extras'),
  completionist: named('completionist'),
  coop: named('co-op'),
  multiplayer: named('multi-player'),
  retiredNotes: named('retired notes'),
  mainNotes: named('main story notes'),
  extrasNotes: named('main + extras notes'),
  completionistNotes: named('completionist notes'),
  speedrun: named('speed any%'),
  speedrunNotes: named('speed any% notes'),
  fullSpeedrun: named('speed 100%'),
  fullSpeedrunNotes: named('speed 100% notes'),
  reviewNotes: named('review notes'),
  // Playnite
  playniteOnly: named('is installed', 'play count', 'last activity', 'plugin id'),
  gameId: named('game id'),
  categories: named('categories'),
  // BoardGameGeek
  objectId: named('object id'),
  yearPublished: named('year published'),
  wantInTrade: named('want'),
  wantToBuy: named('want to buy'),
  wantToPlay: named('want to play'),
  preordered: named('preordered'),
  previouslyOwned: named('prev owned'),
  forTrade: named('for trade'),
  plays: named('num plays'),
  conditionText: named('condition text'),
  wishlistComment: named('wishlist comment'),
  privateComment: named('private comment'),
  // PriceCharting
  includes: named('include string'),
  wear: named('condition string'),
  cost: named('cost basis in pennies'),
  folder: named('folder'),
  // Steam Library Filters
  id: named('id'),
  lastPlayed: named('last played'),
} satisfies Columns;

export type Column = keyof typeof COLUMNS;
export type Cells = Row<Column>;
