import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';

/**
 * Drops the joins that only add an author or the like to each row, and that nothing in the statement uses.
 * TypeORM has no way to take a join back.
 */
export function withoutIdleJoins<Row extends ObjectLiteral>(
  query: SelectQueryBuilder<Row>,
): SelectQueryBuilder<Row> {
  const { expressionMap } = query;
  for (const join of expressionMap.joinAttributes.toReversed()) {
    if (join.direction !== 'LEFT' || !join.relation?.isManyToOne) continue;
    const all = expressionMap.joinAttributes;
    expressionMap.joinAttributes = all.filter((other) => other !== join);
    if (new RegExp(`\\b${join.alias.name}["\`]?\\.`).test(query.getQuery()))
      expressionMap.joinAttributes = all;
  }
  return query;
}
