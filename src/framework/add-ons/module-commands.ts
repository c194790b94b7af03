import { In, Like } from 'typeorm';
import { newBackupPath } from '../archive/files';
import { writeArchive } from '../archive/writer';
import { TableVersion } from '../cache/table-version.entity';
import { Config } from '../config/config';
import { OperatorError } from '../config/operator-error';
import { say, warn } from '../console/terminal';
import { packageVersion } from '../console/version';
import { ContentErased } from '../content/content-events';
import { Database } from '../database/database';
import { hasTable } from '../database/history';
import { chunked } from '../database/queries';
import { Events } from '../features/events';
import { Features } from '../features/features';
import { StarterStep } from '../features/starter-step.entity';
import { StoredSettings } from '../settings/setting.entity';
import { Settings } from '../settings/settings';
import type { Site } from '../site/site';
import { Storage } from '../storage/storage';
import { KnownModule } from './known-module.entity';

const ITEMS_AT_ONCE = 100;

const knownModulesOf = (site: Site): Promise<KnownModule[]> =>
  site
    .get(Database)
    .getRepository(KnownModule)
    .find({ order: { name: 'ASC' } });

export async function listModules(site: Site): Promise<void> {
  const features = site.get(Features);
  for (const { name, contents } of await knownModulesOf(site)) {
    const addOn = features.addOns.find((each) => each.name === contents.addOn);
    const origin = contents.addOn
      ? `${contents.addOn} ${addOn?.version ?? ''}`
      : `built in, ${packageVersion()}`;
    const state = features.has(name)
      ? site.get(Settings).isOn(name)
        ? 'on'
        : 'off'
      : 'taken out, data kept';
    say(`${name.padEnd(19)} ${origin.padEnd(31)} ${state}`);
  }
}

/** `given` names a module, or an add-on with all of its modules. */
export async function removeModule(site: Site, given: string): Promise<void> {
  const [config, database, storage] = [site.get(Config), site.get(Database), site.get(Storage)];
  const modules = await removable(site, given);
  const backup = newBackupPath(config, 'manual');
  await writeArchive(backup, { config, database, storage });
  say(`Backed up to ${backup}.`);
  for (const module of modules) await eraseContent(site, module);
  await dropTables(database, modules);
  say(`Erased the data of ${modules.map(({ name }) => name).join(', ')}.`);
  if (modules.some(({ name }) => site.get(Features).has(name)))
    warn('Take it out of MODULES and restart the site, or it comes back empty.');
}

async function removable(site: Site, given: string): Promise<KnownModule[]> {
  const [features, known] = [site.get(Features), await knownModulesOf(site)];
  const modules = known.filter(
    ({ name, contents }) => name === given || [given, `guildhall-${given}`].includes(contents.addOn ?? ''),
  );
  if (modules.length === 0)
    throw new OperatorError(`There is no module ${given}. guildhall module:list names them.`);
  const names = modules.map(({ name }) => name);
  if (modules.some(({ name, contents }) => !contents.addOn && features.has(name)))
    throw new OperatorError(`${given} is built in. Turn it off under Admin, Modules, which keeps its data.`);
  const tables = modules.flatMap(({ contents }) => contents.tables.map(({ name }) => name));
  const dependent =
    features.all.find(
      ({ name, requires }) => !names.includes(name) && requires?.some((each) => names.includes(each)),
    ) ??
    known.find(
      ({ name, contents }) =>
        !names.includes(name) &&
        contents.tables.some(({ foreignKeys }) =>
          foreignKeys.some((key) => tables.includes(key.referencedTableName)),
        ),
    );
  if (dependent)
    throw new OperatorError(`The module ${dependent.name} depends on ${given}. Remove that one first.`);
  return modules;
}

/** Other modules forget their comments, search entries, images and the like. */
async function eraseContent(site: Site, { contents }: KnownModule): Promise<void> {
  const database = site.get(Database);
  for (const { name, table } of contents.contentTypes) {
    // An earlier run may have been cut short.
    if (!(await hasTable(database.manager, table))) continue;
    const rows = await database.query<{ id: number }[]>(`SELECT id FROM ${database.driver.escape(table)}`);
    for (const ids of chunked(
      rows.map(({ id }) => id),
      ITEMS_AT_ONCE,
    ))
      await database.atomically(() => site.get(Events).announce(new ContentErased(name, ids)));
  }
}

async function dropTables(database: Database, modules: KnownModule[]): Promise<void> {
  const names = modules.map(({ name }) => name);
  const tables = modules.flatMap(({ contents }) => contents.tables.map(({ name }) => name));
  const runner = database.createQueryRunner();
  const checkReferences = (value: number): Promise<unknown> =>
    runner.query(`${database.isSqlite ? 'PRAGMA foreign_keys' : 'SET FOREIGN_KEY_CHECKS'} = ${value}`);
  await checkReferences(0);
  try {
    for (const table of tables) await runner.query(`DROP TABLE IF EXISTS ${database.driver.escape(table)}`);
  } finally {
    await checkReferences(1).finally(() => runner.release());
  }
  await database.atomically(async () => {
    for (const migration of modules.flatMap(({ contents }) => contents.migrations))
      await database.query('DELETE FROM migrations WHERE name = ?', [migration]);
    await database.getRepository(TableVersion).delete({ name: In(tables) });
    await database.getRepository(StoredSettings).delete({ feature: In(names) });
    for (const name of names) await database.getRepository(StarterStep).delete({ name: Like(`${name}.%`) });
    await database.getRepository(KnownModule).delete({ name: In(names) });
  });
}
