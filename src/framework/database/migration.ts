import {
  type MigrationInterface,
  type QueryRunner,
  Table,
  type TableColumnOptions,
  type TableOptions,
} from 'typeorm';
import { MYSQL_TABLE_OPTIONS } from './mysql';

type ColumnOptions = { nullable?: boolean; primary?: boolean };
type OnDelete = 'CASCADE' | 'SET NULL' | 'RESTRICT';

/** Describes a table in the column types that behave alike on both databases. */
export class TableBuilder {
  readonly fills = new Map<string, string | number | boolean>();
  private readonly columns: TableColumnOptions[] = [];
  private readonly indices: NonNullable<TableOptions['indices']> = [];
  private readonly foreignKeys: NonNullable<TableOptions['foreignKeys']> = [];

  id(): this {
    this.columns.push({
      name: 'id',
      type: 'integer',
      isPrimary: true,
      isGenerated: true,
      generationStrategy: 'increment',
    });
    return this;
  }

  string(name: string, length: number, options?: ColumnOptions): this {
    return this.column({ name, type: 'varchar', length: String(length) }, options);
  }

  text(name: string, options?: ColumnOptions): this {
    return this.column({ name, type: 'text' }, options);
  }

  integer(name: string, options?: ColumnOptions): this {
    return this.column({ name, type: 'integer' }, options);
  }

  boolean(name: string): this {
    return this.column({ name, type: 'boolean' });
  }

  time(name: string, options?: ColumnOptions): this {
    return this.column({ name, type: 'datetime', precision: 3 }, options);
  }

  reference(name: string, table: string, onDelete: OnDelete, options?: ColumnOptions): this {
    this.foreignKeys.push({
      columnNames: [name],
      referencedTableName: table,
      referencedColumnNames: ['id'],
      onDelete,
      onUpdate: 'NO ACTION',
    });
    return this.integer(name, { nullable: onDelete === 'SET NULL', ...options });
  }

  index(...columnNames: string[]): this {
    this.indices.push({ columnNames });
    return this;
  }

  unique(...columnNames: string[]): this {
    this.indices.push({ columnNames, isUnique: true });
    return this;
  }

  /** What `ExtendTables` gives the rows that are there already, for the column just described. */
  filledWith(value: string | number | boolean): this {
    this.fills.set(this.columns.at(-1)?.name ?? '', value);
    return this;
  }

  build(name: string, runner: QueryRunner): Table {
    const { driver } = runner.dataSource;
    const columns = this.columns.map((column) => ({
      ...column,
      type: driver.normalizeType({ type: column.type as 'text' }),
    }));
    return new Table({
      name,
      columns,
      indices: this.indices,
      foreignKeys: this.foreignKeys,
      engine: MYSQL_TABLE_OPTIONS,
    });
  }

  private column(column: TableColumnOptions, { nullable, primary }: ColumnOptions = {}): this {
    this.columns.push({ ...column, isNullable: nullable, isPrimary: primary });
    return this;
  }
}

/** A migration's tables by name, each described on a `TableBuilder`. */
export type Tables = Record<string, (table: TableBuilder) => TableBuilder>;

/** Creates `tables` in order. MySQL keeps the tables of a migration that was cut short, so those are passed over. */
export abstract class CreateTables implements MigrationInterface {
  protected abstract readonly tables: Tables;

  async up(runner: QueryRunner): Promise<void> {
    for (const [name, describe] of Object.entries(this.tables)) {
      await runner.createTable(describe(new TableBuilder()).build(name, runner), true);
    }
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const name of Object.keys(this.tables).reverse())
      await runner.query(`DROP TABLE IF EXISTS ${runner.dataSource.driver.escape(name)}`);
  }
}
