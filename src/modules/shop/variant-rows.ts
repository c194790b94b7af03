import type { Request } from 'express';
import { type FormReader, type Phrase, refuse, type Submitted } from '../../framework';
import { type FormClass, readForm } from '../../framework/forms';
import { LIMITS } from './limits';

interface VariantRow {
  variantId: number;
}

/** What `shop/row-field` shows. Its `name` is the one that errors are kept under. */
export interface RowField {
  name: string;
  column: string;
  typed: unknown;
}

const nameOf = (variantId: number, column: string): string => `${variantId}-${column}`;

/** Reads a form that repeats the fields of `rowForm` for each variant. `form` has the errors of all rows. */
export async function readRows<Row extends VariantRow>(
  request: Request,
  read: FormReader,
  rowForm: FormClass<Row>,
): Promise<{ form: Submitted<object>; rows: Row[] }> {
  const form = await read(Object);
  const sent = (request.body ?? {}) as Record<string, unknown>;
  const cellsOf = (column: string): unknown[] => [sent[column] ?? []].flat();
  const rows: Row[] = [];
  for (const index of cellsOf('variantId').slice(0, LIMITS.variants).keys()) {
    const cells = Object.keys(new rowForm()).map((column) => [column, cellsOf(column)[index]] as const);
    const { shown, errors } = await readForm(rowForm, Object.fromEntries(cells));
    for (const [column, error] of errors) form.errors.set(nameOf(shown.variantId, column), error);
    rows.push(shown);
  }
  return { form, rows };
}

export function refuseRow(variantId: number, column: string, reason: Phrase): never {
  refuse(nameOf(variantId, column), reason);
}

export function fieldsOfRow(row: VariantRow): Record<string, RowField> {
  const fields = Object.entries(row).map(([column, typed]: [string, unknown]) => [
    column,
    { name: nameOf(row.variantId, column), column, typed },
  ]);
  return Object.fromEntries(fields) as Record<string, RowField>;
}
