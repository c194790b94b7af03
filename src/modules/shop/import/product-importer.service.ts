import { Injectable } from '@nestjs/common';
import { groupBy, type Phrase, phrase, Refusal, Settings } from '../../../framework';
import type { Locale } from '../../../framework/i18n';
import { openTable, UnreadableFile } from '../../../framework/tabular';
import { firstCharacters, foldedKey } from '../../../framework/text';
import { todayIn } from '../../../framework/time';
import { Importer, type ImportTask, type Outcome, readingOptionsOf, TableOptionsForm } from '../../imports';
import { ProductContent } from '../catalogue/product.content';
import { Products } from '../catalogue/products.service';
import { LIMITS } from '../limits';
import { ShopSettings } from '../shop.settings';
import { COLUMNS, type FileRow } from './product-columns';
import { ProductDraft } from './product-draft';
import { type Entry, entryOf, type ProductRow, type Reading } from './product-row';
import { isShopifyExport, readShopifyExport } from './shopify-export';
import { isWooCommerceExport, readWooCommerceExport } from './woocommerce-export';

const PRODUCTS_BETWEEN_PAUSES = 20;
const NO_VARIANTS = phrase('The product has no variant that can be sold.');
const OLD_COUNT = phrase(
  'Where the file gives the same stock as the last import did, the stock stays as it is, so that no sale is undone. Use a product’s Stock page to refill it.',
);

/** The rows of one product may lie anywhere in the file, so all are read first. Each product is one transaction. */
@Injectable()
export class ProductImporter extends Importer<TableOptionsForm> {
  readonly kind = 'products';
  readonly label = 'Products';
  readonly optionsForm = TableOptionsForm;
  readonly optionsTemplate = 'shop/import-options';

  constructor(
    private readonly content: ProductContent,
    private readonly products: Products,
    private readonly settings: Settings,
  ) {
    super();
  }

  async run(task: ImportTask<TableOptionsForm>): Promise<void> {
    const { currency } = this.settings.of(ShopSettings);
    const byProduct = groupBy(await this.read(task, currency), ({ title }) => foldedKey(title));
    for (const [index, [titleKey, entries]] of [...byProduct].entries()) {
      const outcomes = await this.import(titleKey, entries, task);
      for (const [{ where, title, row }, outcome] of outcomes) {
        task.report.record(where, outcome, {
          title: firstCharacters(title, 200),
          details: () => ('title' in row ? detailsOf(row, currency, this.settings.locale) : ''),
        });
      }
      if (index % PRODUCTS_BETWEEN_PAUSES === 0) await task.pause();
    }
  }

  private async read(
    { file, options, report }: ImportTask<TableOptionsForm>,
    currency: string,
  ): Promise<Entry[]> {
    const table = await openTable(file, COLUMNS, readingOptionsOf(options));
    if (table.rowCount > LIMITS.importRows)
      throw new UnreadableFile(
        phrase('A file of products can have at most {max} rows.', { max: LIMITS.importRows }),
      );
    const rows: FileRow[] = [];
    for await (const batch of table.batches(500)) rows.push(...batch);
    const reading = { currency, today: todayIn(this.settings.site.timeZone), notes: new Set(table.notes) };
    const entries = entriesOf(rows, reading);
    Object.assign(report, { total: table.rowCount, notes: [...reading.notes] });
    return entries;
  }

  private async import(
    titleKey: string,
    entries: Entry[],
    { isDryRun, report }: ImportTask<TableOptionsForm>,
  ): Promise<[Entry, Outcome | Phrase][]> {
    const saved = await this.content.whole(this.content.all()).andWhere({ titleKey }).getOne();
    const draft = new ProductDraft(saved ? await this.products.detailsOf(saved) : undefined, {
      startsHidden: entries.some(({ hidesProduct }) => hidesProduct),
    });
    const outcomes = entries.map((entry): [Entry, Outcome | Phrase] => [
      entry,
      'title' in entry.row ? draft.apply(entry.row) : entry.row,
    ]);
    if (!draft.hasVariants)
      return outcomes.map(([entry, outcome]) => [entry, typeof outcome === 'string' ? NO_VARIANTS : outcome]);
    if (draft.hasOldCount && !report.notes.includes(OLD_COUNT)) report.notes.push(OLD_COUNT);
    if (isDryRun || !draft.hasChanged) return outcomes;
    try {
      await (saved
        ? this.products.revise(saved, draft.details, saved.version)
        : this.products.add(draft.details));
      return outcomes;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return entries.map((entry) => [entry, error.reason]);
    }
  }
}

function entriesOf(rows: FileRow[], reading: Reading): Entry[] {
  if (isShopifyExport(rows)) return readShopifyExport(rows, reading);
  if (isWooCommerceExport(rows)) return readWooCommerceExport(rows, reading);
  return rows.map((row) => entryOf(row, reading));
}

function detailsOf(
  { variants, price, stock, categories = [] }: ProductRow,
  currency: string,
  locale: Locale,
): string {
  const cost = price === undefined ? [] : [locale.money(price, currency)];
  return [...variants, ...cost, ...(stock === undefined ? [] : [`× ${stock}`]), ...categories].join(' · ');
}
