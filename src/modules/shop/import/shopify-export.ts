import { groupBy, phrase } from '../../../framework';
import { yesOrNo } from '../../../framework/tabular';
import { descriptionOf } from './description';
import { joinProducts, withoutBackorders } from './exported-products';
import { type FileRow, optionsOf } from './product-columns';
import { type Entry, entryOf, type Reading, skipped } from './product-row';

const NO_VARIANT = phrase('The row has no variant. Pictures are not imported.');
const NO_COUNT = phrase(
  'Where stock is tracked but the file has no count, a new variant starts as sold out. Count it under Stock.',
);

export const isShopifyExport = (rows: FileRow[]): boolean =>
  rows.some((row) => row.text('handle') && row.heading('option1'));

/** A product's rows share a handle. The first describes it, and each has a variant or just another picture. */
export function readShopifyExport(rows: FileRow[], reading: Reading): Entry[] {
  const products = groupBy(rows, (row) => row.verbatim('handle') || row.verbatim('title'));
  return joinProducts([...products.values()].map((own) => entriesOf(own, reading)));
}

function entriesOf(rows: FileRow[], reading: Reading): Entry[] {
  const first = rows.find((row) => row.verbatim('title'));
  const title = first?.verbatim('title') ?? '';
  const shipping = rows.flatMap((row) => yesOrNo(row.text('isShipped')) ?? []);
  return rows
    .toSorted((a, b) => Number(b === first) - Number(a === first))
    .map((row) => {
      const name = optionsOf(row);
      if (row !== first && !name && !row.text('price')) return skipped(row, NO_VARIANT, title);
      const category = row.text('type') || row.text('categories').split('>').at(-1)?.trim();
      const isCounted = row.text('tracker') !== '';
      if (isCounted && !row.text('stock')) reading.notes.add(NO_COUNT);
      return entryOf(row, reading, {
        title,
        isCounted,
        variants: name && name !== 'Default Title' ? [name] : [],
        // What is not tracked is exported with a count of 0.
        count: isCounted || !row.heading('tracker') ? withoutBackorders(row.text('stock')) : '',
        categories: category ? [category] : undefined,
        body: descriptionOf(row.paragraphs('body')),
        isShipped: shipping.length > 0 ? shipping.includes(true) : undefined,
      });
    });
}
