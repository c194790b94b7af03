import { Injectable } from '@nestjs/common';
import { Database, Markup, type Phrase, Settings, Terms } from '../../../framework';
import type { Locale } from '../../../framework/i18n';
import { openTable, type Row } from '../../../framework/tabular';
import { firstCharacters } from '../../../framework/text';
import { Importer, type ImportTask, type Outcome, readingOptionsOf } from '../../imports';
import { GENRE, PLATFORM } from '../entities/game.entity';
import { GameImportOptions } from '../forms/options.form';
import { commaRejoiner } from './comma-names';
import { CATALOGUE_COLUMNS, type GameColumn } from './game-columns';
import { type GameRow, readGameRow } from './game-row';
import { GameStore } from './game-store.service';
import { EarlierBatches, Matcher } from './matcher';

// Small enough that the site's own writes never wait long for a batch.
const ROWS_IN_A_BATCH = 400;

type Entry = { row: Row<GameColumn>; game: GameRow | Phrase };

const isGame = (read: GameRow | Phrase): read is GameRow => 'title' in read;

/** Read, normalise, match, store: a batch at a time, each in its own transaction. */
@Injectable()
export class GameImporter extends Importer<GameImportOptions> {
  readonly kind = 'games';
  readonly label = 'Games';
  readonly optionsForm = GameImportOptions;
  readonly optionsTemplate = 'games/import-options';

  constructor(
    private readonly database: Database,
    private readonly store: GameStore,
    private readonly markup: Markup,
    private readonly settings: Settings,
    private readonly terms: Terms,
  ) {
    super();
  }

  async run(task: ImportTask<GameImportOptions>): Promise<void> {
    const { file, options, isDryRun, report } = task;
    const table = await openTable(file, CATALOGUE_COLUMNS, readingOptionsOf(options));
    Object.assign(report, { total: table.rowCount, notes: table.notes });
    const usual = {
      currency: this.settings.site.currency,
      rejoin: commaRejoiner([...(await this.terms.all(PLATFORM)), ...(await this.terms.all(GENRE))]),
    };
    const earlier = new EarlierBatches();
    // A dry run stores nothing, so one matcher has to remember what the earlier batches would have created.
    const dryMatcher = isDryRun ? new Matcher(earlier) : undefined;
    for await (const rows of table.batches(ROWS_IN_A_BATCH)) {
      const entries = rows.map((row) => ({
        row,
        game: readGameRow(row, options, usual),
      }));
      const outcomes = dryMatcher
        ? await this.place(dryMatcher, entries)
        : await this.import(entries, earlier);
      entries.forEach((entry, index) =>
        record(task, entry, outcomes[index] ?? 'skipped', this.settings.locale),
      );
      await task.pause();
    }
  }

  private async import(entries: Entry[], earlier: EarlierBatches): Promise<(Outcome | Phrase)[]> {
    for (const game of entries.map((entry) => entry.game).filter(isGame)) {
      if (!game.body) continue;
      const { html, excerpt } = await this.markup.render(game.body, { isWrapped: true });
      Object.assign(game, { html, excerpt });
    }
    return this.database.atomically(async () => {
      const matcher = new Matcher(earlier);
      const outcomes = await this.place(matcher, entries);
      await this.store.save([...matcher.games]);
      this.database.afterCommit(() => matcher.rememberForLaterBatches());
      return outcomes;
    });
  }

  private async place(matcher: Matcher, entries: Entry[]): Promise<(Outcome | Phrase)[]> {
    await this.store.load(matcher, entries.map(({ game }) => game).filter(isGame));
    return entries.map(({ game }) => (isGame(game) ? matcher.place(game) : game));
  }
}

function record(
  { report }: ImportTask<GameImportOptions>,
  { row, game }: Entry,
  outcome: Outcome | Phrase,
  locale: Locale,
): void {
  report.record(row.where, outcome, {
    title: firstCharacters(row.verbatim('title'), 200),
    details: () => (isGame(game) ? detailsOf(game, locale) : ''),
    problems: row.problems,
  });
}

function detailsOf(
  { releaseDate, platforms, genres, developer, price, currency }: GameRow,
  locale: Locale,
): string {
  const cost = price !== null && currency ? locale.money(price, currency) : '';
  return [releaseDate && locale.partialDate(releaseDate), ...platforms, ...genres, developer, cost]
    .filter(Boolean)
    .join(' · ');
}
