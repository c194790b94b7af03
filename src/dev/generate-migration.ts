import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { AppModule } from '../app.module';
import { Config } from '../framework';
import { withAddOns } from '../framework/add-ons/site-module';
import { OperatorError } from '../framework/config';
import { exitWith, say } from '../framework/console';
import { databaseFor } from '../framework/site';
import { Project } from '../generator/project';
import { callsFor } from './schema-changes';

type Verb = 'Create' | 'Extend';

const project = new Project(process.cwd());
const environment = { MODULES: project.isAddOn ? project.root : '' };

/** Writes the migrations that a module's entities are ahead by, and adds them to its `@Feature`. */
async function main(name = ''): Promise<void> {
  const { features } = withAddOns(AppModule, new Config(environment));
  const entities = features.all.find((feature) => feature.name === name)?.entities;
  if (!entities)
    throw new OperatorError('Name a module that has entities, as in: npm run migration:generate -- events');
  const changes = await changesOf(entities);
  // Migrations run in the order of their numbers, so these come last even if the clock is behind.
  let timestamp = Math.max(
    Date.now(),
    ...features.schema.migrations.map((each) => Number(each.name.slice(-13))),
  );
  for (const verb of ['Create', 'Extend'] as const)
    if (changes[verb].length > 0) await write(name, verb, ++timestamp, changes[verb]);
  if (changes.Create.length + changes.Extend.length === 0)
    say(`The migrations of ${name} match its entities.`);
}

// Compared with a new database, so the result does not depend on the state of the developer's own.
async function changesOf(entities: (new () => object)[]): Promise<Record<Verb, string[]>> {
  const folder = mkdtempSync(join(tmpdir(), 'guildhall-'));
  const database = await databaseFor(
    AppModule,
    new Config({ ...environment, DATA_DIR: folder }),
  ).initialize();
  try {
    await database.runMigrations();
    const changes: Record<Verb, string[]> = { Create: [], Extend: [] };
    for (const entity of entities.map((each) => database.getMetadata(each))) {
      const table = await database.createQueryRunner().getTable(entity.tableName);
      const calls = callsFor(entity, table);
      if (calls.length > 0)
        changes[table ? 'Extend' : 'Create'].push(
          `'${entity.tableName}': (table) => table${calls.join('')},`,
        );
    }
    return changes;
  } finally {
    await database.destroy();
    rmSync(folder, { recursive: true });
  }
}

async function write(name: string, verb: Verb, timestamp: number, tables: string[]): Promise<void> {
  const className = `${verb}${name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase())}${timestamp}`;
  const file = `migrations/${timestamp}-${verb.toLowerCase()}-${name}`;
  const moduleFile = `src/modules/${name}/${name}.module.ts`;
  const module = readFileSync(moduleFile, 'utf8');
  const registered = module
    .replace(
      /(from '\.\/migrations\/.*';)(?![^]*from '\.\/migrations\/)/,
      `$1\nimport { ${className} } from './${file}';`,
    )
    .replace(/(migrations: \[[^\]]*?),?\s*\]/, `$1, ${className}]`);
  await save(
    `src/modules/${name}/${file}.ts`,
    `import { ${verb}Tables, type Tables } from 'guildhall';

    export class ${className} extends ${verb}Tables {
      protected readonly tables: Tables = {\n${tables.join('\n')}\n};
    }`,
  );
  if (registered.split(className).length === 3) await save(moduleFile, registered);
  else say(`Add ${className} to the migrations of the @Feature in ${moduleFile}.`);
}

async function save(path: string, source: string): Promise<void> {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, await project.format(path, project.withOwnImports(path, source)));
  say(`Wrote ${path}`);
}

main(process.argv[2]).catch(exitWith);
