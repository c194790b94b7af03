import type { ContentType } from '../content/content-type';
import type { Database } from '../database/database';
import { hasTable } from '../database/history';
import type { FeatureDescription } from '../features/feature';
import type { Features } from '../features/features';
import { KnownModule, type ModuleContents } from './known-module.entity';
import { definitionOf } from './table-definitions';

/** Notes what each module has in the database. Its content types are known only once the application has started. */
export async function recordModules(
  database: Database,
  features: Features,
  types?: ContentType[],
): Promise<void> {
  if (!database.hasMetadata(KnownModule) || !(await hasTable(database.manager, 'known_modules'))) return;
  const repository = database.getRepository(KnownModule);
  const recorded = new Map((await repository.find()).map(({ name, contents }) => [name, contents]));

  const contentsOf = (feature: FeatureDescription): ModuleContents => ({
    addOn: features.addOnOf(feature)?.name,
    migrations: (feature.migrations ?? []).map(({ name }) => name),
    tables: (feature.entities ?? []).map((entity) => definitionOf(database.getMetadata(entity))),
    contentTypes:
      types
        ?.filter((type) => features.of(type.constructor) === feature)
        .map((type) => ({
          name: type.name,
          table: type.all().expressionMap.mainAlias?.metadata.tableName ?? '',
        })) ??
      recorded.get(feature.name)?.contentTypes ??
      [],
  });

  const changed = features.all
    .map((feature) => ({ name: feature.name, contents: contentsOf(feature) }))
    .filter(({ name, contents }) => JSON.stringify(contents) !== JSON.stringify(recorded.get(name)));
  if (changed.length > 0) await repository.upsert(changed, ['name']);
}
