import { type Phrase, phrase } from '../../../framework';
import { foldedKey } from '../../../framework/text';
import { yearOf } from '../../../framework/time';
import type { Outcome } from '../../imports';
import { Game } from '../entities/game.entity';
import { releaseYearsOf } from '../facts';
import { sourceOf } from '../outside-ids';
import { titleColumns } from '../titles';
import { shareACompany } from './companies';
import type { GameRow } from './game-row';
import { type Gain, isNothing, KnownGame, MAX_YEARS_APART } from './known-game';

/** A title, its years and its makers. They lead to another game where the title was merged away. */
interface Namesake {
  listing: Game;
  known: KnownGame;
}

/** What the batches that are stored have settled, by the ids of the games. */
export class EarlierBatches {
  /** Of several rows for one game, the first sets its price. */
  readonly pricedIds = new Set<number>();
  readonly idsByFileKey = new Map<string, number>();
  readonly fileIdsOfGames = new Map<number, string>();
}

const fileKeyOf = ({ fileId, title }: GameRow): string => fileId && `${fileId}\n${foldedKey(title)}`;

/** Decides which game each row is, among the ones that it has been told of. It does no I/O. */
export class Matcher {
  readonly games = new Set<KnownGame>();
  readonly byId = new Map<number, KnownGame>();
  private readonly byOutsideId = new Map<string, KnownGame>();
  private readonly byFileKey = new Map<string, KnownGame>();
  private readonly byTitle = new Map<string, Namesake[]>();
  private readonly priced = new Set<KnownGame>();
  private readonly fileIds = new Map<KnownGame, string>();

  constructor(private readonly earlier: EarlierBatches) {}

  learn(known: KnownGame, listing = known.game): void {
    this.games.add(known);
    if (known.game.id) this.byId.set(known.game.id, known);
    const namesakes = this.byTitle.get(listing.titleKey) ?? [];
    if (!listing.id || !namesakes.some((each) => each.listing.id === listing.id))
      namesakes.push({ listing, known });
    this.byTitle.set(listing.titleKey, namesakes);
  }

  learnOutsideId(name: string, known: KnownGame): void {
    this.byOutsideId.set(name, known);
    known.idSources.add(sourceOf(name));
  }

  /** Gives the reason instead where the row could be any of several games. */
  place(row: GameRow): Outcome | Phrase {
    const candidates = this.candidatesFor(row);
    const [only] = candidates;
    if (candidates.length > 1) {
      if (candidates.some((known) => isNothing(this.gainOf(known, row, false)))) return 'unchanged';
      return phrase('Several games are called “{title}”. Give the row a release year or an outside id.', {
        title: row.title,
      });
    }
    const known = only ?? new KnownGame(Object.assign(new Game(), titleColumns(row.title)));
    if (!only) this.learn(known);
    const mayReprice = !this.priced.has(known) && !this.earlier.pricedIds.has(known.game.id);
    const gain = this.gainOf(known, row, mayReprice);
    known.take(gain);
    if (row.price !== null) this.priced.add(known);
    if (row.fileId) this.byFileKey.set(fileKeyOf(row), known);
    if (row.isFileIdOfGame) this.fileIds.set(known, row.fileId);
    for (const name of gain.outsideIds) this.learnOutsideId(name, known);
    if (!only) return 'created';
    return isNothing(gain) ? 'unchanged' : 'updated';
  }

  /** Call it once the games are stored, and so have their ids. */
  rememberForLaterBatches(): void {
    for (const { game } of this.priced) this.earlier.pricedIds.add(game.id);
    for (const [key, { game }] of this.byFileKey) this.earlier.idsByFileKey.set(key, game.id);
    for (const [{ game }, fileId] of this.fileIds) this.earlier.fileIdsOfGames.set(game.id, fileId);
  }

  private gainOf(known: KnownGame, row: GameRow, mayReprice: boolean): Gain {
    return known.gainFrom(
      { ...row, outsideIds: row.outsideIds.filter((name) => !this.byOutsideId.has(name)) },
      { mayReprice },
    );
  }

  private candidatesFor(row: GameRow): KnownGame[] {
    const identified = this.identified(row);
    if (identified) return [identified];
    const distanceTo = ({ listing }: Namesake): number =>
      row.releaseDate ? yearsApart(listing, yearOf(row.releaseDate)) : 0;
    const possible = (this.byTitle.get(foldedKey(row.title)) ?? []).filter(
      (namesake) => distanceTo(namesake) < Infinity && !this.isAnotherGame(namesake, row),
    );
    const bySameMakers = possible.filter(({ listing }) => shareACompany(listing, row));
    const likeliest = bySameMakers.length > 0 ? bySameMakers : possible;
    const nearest = likeliest.toSorted((a, b) => distanceTo(a) - distanceTo(b)).slice(0, 1);
    return [...new Set((row.releaseDate ? nearest : likeliest).map(({ known }) => known))];
  }

  private identified(row: GameRow): KnownGame | undefined {
    const [byOutsideId] = row.outsideIds.flatMap((name) => this.byOutsideId.get(name) ?? []);
    const key = fileKeyOf(row);
    const byFileId = this.byFileKey.get(key) ?? this.byId.get(this.earlier.idsByFileKey.get(key) ?? 0);
    return byOutsideId ?? (byFileId && !hasOtherId(byFileId, row) ? byFileId : undefined);
  }

  private isAnotherGame({ listing, known }: Namesake, row: GameRow): boolean {
    const fileId = this.fileIds.get(known) ?? this.earlier.fileIdsOfGames.get(known.game.id);
    // A game that staff have merged stands for several of the file's.
    const hasOtherFileId =
      listing === known.game && row.isFileIdOfGame && (fileId ?? row.fileId) !== row.fileId;
    return hasOtherId(known, row) || hasOtherFileId || hasOtherMakers(listing, row);
  }
}

/** For a row none of whose ids is known. */
const hasOtherId = (known: KnownGame, { outsideIds }: GameRow): boolean =>
  outsideIds.some((name) => known.idSources.has(sourceOf(name)));

function hasOtherMakers(game: Game, row: GameRow): boolean {
  if (!game.developer || !row.developer || foldedKey(game.developer) === foldedKey(row.developer))
    return false;
  // Two games of one name do not come out on one day, but two sources may credit different studios.
  if (row.releaseDate?.length === 10 && row.releaseDate === game.releaseDate) return false;
  return !shareACompany({ ...game, developer: `${game.developer}, ${game.formerDeveloper ?? ''}` }, row);
}

/** Infinity where the game's releases would then lie too far apart. A game without a date comes after any that fit. */
export function yearsApart(game: Game, year: number): number {
  const [first, last] = releaseYearsOf(game) ?? [];
  if (first === undefined || last === undefined) return MAX_YEARS_APART + 1;
  const gap = Math.max(first - year, year - last, 0);
  return gap > 0 && gap + last - first > MAX_YEARS_APART ? Infinity : gap;
}
