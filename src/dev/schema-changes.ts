import type { EntityMetadata, Table } from 'typeorm';
import { OperatorError } from '../framework/config';

type Column = EntityMetadata['columns'][number];

const BUILDER_METHODS = new Map([
  ['varchar', 'string'],
  ['text', 'text'],
  ['simple-json', 'text'],
  ['integer', 'integer'],
  ['boolean', 'boolean'],
  ['datetime', 'time'],
]);

const literal = (value: unknown): string => JSON.stringify(value);

/** The `TableBuilder` calls that take a table, or none, to what its entity says. */
export function callsFor(entity: EntityMetadata, table?: Table): string[] {
  if (table) requireOnlyAdditions(entity, table);
  const columns = entity.columns.filter(({ databaseName }) => !table?.findColumnByName(databaseName));
  const stored = table?.indices.map(({ columnNames }) => columnNames.join()) ?? [];
  const indices = entity.indices
    .map(({ isUnique, columns: indexed }) => ({
      isUnique,
      names: indexed.map(({ databaseName }) => databaseName),
    }))
    .filter(({ names }) => !stored.includes(names.join()));
  return [
    ...columns.map((column) => columnCall(entity, column) + (table ? fillCall(entity, column) : '')),
    ...indices.map(
      ({ isUnique, names }) => `.${isUnique ? 'unique' : 'index'}(${names.map(literal).join()})`,
    ),
  ];
}

function columnCall(entity: EntityMetadata, column: Column): string {
  if (column.isGenerated) return '.id()';
  const { databaseName: name, type, length, precision, isNullable, isPrimary } = column;
  const method = typeof type === 'string' ? BUILDER_METHODS.get(type) : undefined;
  const key = entity.foreignKeys.find(({ columnNames }) => columnNames.join() === name);
  const options =
    isNullable || isPrimary
      ? [literal({ nullable: isNullable || undefined, primary: isPrimary || undefined })]
      : [];
  if (key)
    return `.reference(${[literal(name), literal(key.referencedTablePath), literal(key.onDelete), ...options].join()})`;
  if (
    !method ||
    (method === 'string' && !length) ||
    (method === 'time' && precision !== 3) ||
    column.default !== undefined
  ) {
    throw new OperatorError(
      `${entity.name}.${name} would differ between the databases. Use 'varchar' with a length, 'text', 'simple-json', 'integer', 'boolean', or 'datetime' with precision 3, and an initial value in place of a default.`,
    );
  }
  return `.${method}(${[literal(name), ...(method === 'string' ? [length] : []), ...options].join()})`;
}

// The rows that are there already get what a new row starts with.
function fillCall(entity: EntityMetadata, column: Column): string {
  const initial: unknown = column.getEntityValue(entity.create() as object);
  const value = column.type === 'simple-json' && initial ? literal(initial) : initial;
  if (['string', 'number', 'boolean'].includes(typeof value)) return `.filledWith(${literal(value)})`;
  if (column.isNullable) return '';
  throw new OperatorError(
    `The rows that are there need a value for ${entity.name}.${column.propertyName}. Give it an initial value, or make it nullable.`,
  );
}

function requireOnlyAdditions(entity: EntityMetadata, table: Table): void {
  const gone = table.columns.filter(({ name }) => !entity.findColumnWithDatabaseName(name));
  const changed = entity.dataSource.driver.findChangedColumns(table.columns, entity.columns);
  const names = [...gone.map(({ name }) => name), ...changed.map(({ databaseName }) => databaseName)];
  if (names.length === 0) return;
  throw new OperatorError(
    `${entity.name} has removed, renamed or changed ${names.join(', ')}. That can lose data, so write its migration by hand.`,
  );
}
