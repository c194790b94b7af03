import {
  type EntityMetadata,
  type MigrationInterface,
  type QueryRunner,
  Table,
  type TableOptions,
} from 'typeorm';
import { isArchived } from '../archive/marks';
import type { Schema } from '../database/database';
import { MYSQL_TABLE_OPTIONS } from '../database/mysql';

/** An entity's table, in a form that is the same for both databases. */
export type TableDefinition = Required<Pick<TableOptions, 'name' | 'columns' | 'indices' | 'foreignKeys'>> & {
  isArchived: boolean;
};

const TYPES = new Map<unknown, string>([
  [Number, 'integer'],
  [String, 'varchar'],
  [Boolean, 'boolean'],
  [Date, 'datetime'],
]);

export function definitionOf(entity: EntityMetadata): TableDefinition {
  const namesOf = ({ columns }: Pick<EntityMetadata, 'columns'>): string[] =>
    columns.map((each) => each.databaseName);
  return {
    name: entity.tableName,
    isArchived: isArchived(entity),
    columns: entity.columns.map(
      ({ databaseName, type, length, precision, isNullable, isPrimary, isGenerated }) => ({
        name: databaseName,
        type: TYPES.get(type) ?? (type as string),
        length: length || undefined,
        precision: precision ?? undefined,
        isNullable,
        isPrimary,
        isGenerated,
      }),
    ),
    indices: [
      ...entity.indices.map((index) => ({ columnNames: namesOf(index), isUnique: index.isUnique })),
      ...entity.uniques.map((unique) => ({ columnNames: namesOf(unique), isUnique: true })),
    ],
    foreignKeys: entity.foreignKeys.map((key) => ({
      columnNames: key.columnNames,
      referencedTableName: key.referencedEntityMetadata.tableName,
      referencedColumnNames: key.referencedColumnNames,
      onDelete: key.onDelete,
      onUpdate: key.onUpdate,
    })),
  };
}

/** Stand for a module's migrations where its code is missing: they have their names, and the first makes its tables. */
export function migrationsFor(names: string[], tables: TableDefinition[]): Schema['migrations'] {
  return names.map((name, index) => {
    class Recorded implements MigrationInterface {
      async up(runner: QueryRunner): Promise<void> {
        if (index === 0) await createTables(runner, tables);
      }

      down(): Promise<void> {
        return Promise.resolve();
      }
    }
    return Object.defineProperty(Recorded, 'name', { value: name });
  });
}

async function createTables(runner: QueryRunner, tables: TableDefinition[]): Promise<void> {
  const { driver } = runner.dataSource;
  const isMysql = driver.options.type === 'mysql';
  // A table may refer to one that is made later.
  if (isMysql) await runner.query('SET FOREIGN_KEY_CHECKS = 0');
  for (const { name, columns, indices, foreignKeys } of tables) {
    const typed = columns.map((column) => ({
      ...column,
      type: driver.normalizeType({ type: column.type as 'text' }),
      generationStrategy: column.isGenerated ? ('increment' as const) : undefined,
    }));
    await runner.createTable(
      new Table({ name, columns: typed, indices, foreignKeys, engine: MYSQL_TABLE_OPTIONS }),
      true,
    );
  }
  if (isMysql) await runner.query('SET FOREIGN_KEY_CHECKS = 1');
}
