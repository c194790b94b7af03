import {
  DataSource,
  type EntityMetadata,
  type EntityTarget,
  type ObjectLiteral,
  type QueryRunner,
  type SelectQueryBuilder,
} from 'typeorm';
import { SelectBuilder } from './typeorm-select-builder';

/** TypeORM's data source, less the work that it repeats for every query. */
export class QuickDataSource extends DataSource {
  private readonly entitiesFound = new Map<unknown, EntityMetadata | undefined>();

  override createQueryBuilder<Row extends ObjectLiteral>(
    entityOrRunner?: EntityTarget<Row> | QueryRunner,
    alias?: string,
    runner?: QueryRunner,
  ): SelectQueryBuilder<Row> {
    if (!alias) return new SelectBuilder(this, entityOrRunner as QueryRunner | undefined);
    const { target } = this.getMetadata(entityOrRunner as EntityTarget<Row>);
    return new SelectBuilder<Row>(this, runner).select(alias).from<Row>(target, alias);
  }

  // For each join TypeORM asks whether its text names an entity, and goes through them all to say no.
  protected override findMetadata(target: EntityTarget<ObjectLiteral>): EntityMetadata | undefined {
    if (typeof target !== 'string' || !this.isInitialized || !/^[\w.]+$/.test(target))
      return super.findMetadata(target);
    if (!this.entitiesFound.has(target)) this.entitiesFound.set(target, super.findMetadata(target));
    return this.entitiesFound.get(target);
  }
}
