import { LRUCache } from 'lru-cache';
import { type EntityMetadata, type ObjectLiteral, SelectQueryBuilder } from 'typeorm';

const selections = new LRUCache<string, string>({
  maxSize: 1_000_000,
  sizeCalculation: (sql, key) => sql.length + key.length,
});
const columnNames = new WeakMap<EntityMetadata, Map<string, string>>();

/**
 * Writes the same SQL as TypeORM's own builder. That one works out a statement's columns, and a table of
 * every property's name, anew each time, which takes longer than running the statement.
 */
export class SelectBuilder<Row extends ObjectLiteral> extends SelectQueryBuilder<Row> {
  protected override createSelectExpression(): string {
    const { aliases, selects, selectDistinct, queryEntity, useIndex, maxExecutionTime } = this.expressionMap;
    let shape = [
      this.dataSource.options.type,
      selectDistinct,
      queryEntity,
      useIndex,
      maxExecutionTime,
    ].join();
    for (const alias of aliases)
      shape += `\n${alias.type} ${alias.name} ${alias.tablePath ?? alias.subQuery ?? ''}`;
    for (const { selection, aliasName = '' } of selects) shape += `\n${selection} ${aliasName}`;
    let sql = selections.get(shape);
    if (sql === undefined) selections.set(shape, (sql = super.createSelectExpression()));
    return sql;
  }

  protected override replacePropertyNamesForTheWholeQuery(statement: string): string {
    const { aliases, aliasNamePrefixingEnabled } = this.expressionMap;
    if (!aliasNamePrefixingEnabled) return super.replacePropertyNamesForTheWholeQuery(statement);
    return statement.replace(
      /(?<![^\s=(])(\w+)\.([\w.]+)(?![^\s=),])/g,
      (typed, name: string, property: string) => {
        const alias = aliases.find((each) => each.name === name);
        const column = alias?.hasMetadata && columnsOf(alias.metadata).get(property);
        return column ? `${this.escape(name)}.${this.escape(column)}` : typed;
      },
    );
  }
}

function columnsOf(entity: EntityMetadata): Map<string, string> {
  const known = columnNames.get(entity);
  if (known) return known;
  const names = new Map<string, string>();
  for (const { propertyPath, joinColumns } of entity.relations) {
    for (const { databaseName, referencedColumn } of joinColumns.toReversed())
      names
        .set(propertyPath, databaseName)
        .set(`${propertyPath}.${referencedColumn?.propertyPath ?? ''}`, databaseName);
  }
  for (const { databaseName, propertyPath } of entity.columns)
    names.set(databaseName, databaseName).set(propertyPath, databaseName);
  columnNames.set(entity, names);
  return names;
}
