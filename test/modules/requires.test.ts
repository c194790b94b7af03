import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import Handlebars from 'handlebars';
import { getMetadataArgsStorage } from 'typeorm';
import { AppModule } from '../../src/app.module';
import { checkModules, DEMO_MODULES } from '../../src/demo/check-modules';
import { Features } from '../../src/framework/site';
import { BUILT_IN, builtIn, rootWithout, withRequired } from '../support/built-in-modules';

const load = createRequire(__filename);
const features = new Features(AppModule);
const NAMES = BUILT_IN.map(({ name }) => name);
/** Folders of views/ that belong to a module of another name. */
const INNER = { news: 'feeds', 'two-factor': 'auth' };
/** Folders of views/ that any site renders. */
const COMMON = ['layouts', 'partials', 'errors'];
/** Only other modules render these: an importer's options, and the partials for a module of writings. */
const FOR_OTHERS = /\/import-options\.hbs$|^views\/writing\//;

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

/** What the module's code takes from other modules, types aside. */
function importsOf(name: string) {
  return filesIn(`src/modules/${name}`)
    .filter((file) => !file.endsWith('deprecated.ts'))
    .flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(/^import \{([^}]*)\} from '(\.[^']*)'/gm)].flatMap(
        ([, names, path]) => {
          const index = resolve(dirname(file), path);
          const from = /src\/modules\/([\w-]+)$/.exec(index)?.[1];
          if (!from || from === name) return [];
          const values = names.split(',').map((each) => load(index)[each.trim()]);
          return values.filter(Boolean).map((value) => ({ from, value }));
        },
      ),
    );
}

/** A slot, an event or a plain function does no harm when its module is not there. These do. */
function needsItsModule({ from, value }) {
  if (typeof value !== 'function') return false;
  return (
    value === builtIn(from).module ||
    features.of(value) !== undefined ||
    features.all.some(({ settings }) => settings?.form === value) ||
    getMetadataArgsStorage().tables.some(({ target }) => target === value) ||
    // A base class that has providers injected.
    Reflect.hasMetadata('self:properties_metadata', value)
  );
}

const ownerOfFolder = (folder: string) => INNER[folder] ?? folder;
const ownerOfHelper = new Map(
  features.all.flatMap(({ name, paths = {} }) =>
    Object.keys(paths).map((helper) => [helper, ownerOfFolder(name)] as const),
  ),
);
const templates = new Map(
  filesIn('views').map((file) => [file.replace(/^views\/(partials\/)?|\.hbs$/g, ''), file]),
);

/**
 * The modules whose path helpers a template and its partials use, but for those behind `isOn` or `settingsOf`.
 * No condition saves a call with brackets or arguments, since Handlebars refuses it as it compiles.
 */
function modulesUsedBy(file: string, seen: string[] = []): string[] {
  if (seen.includes(file)) return [];
  const used: string[] = [];
  const walk = (node, guarded: string[]) => {
    if (!node || typeof node !== 'object') return;
    const owner = ownerOfHelper.get(node.path?.original);
    const isCall = node.type === 'SubExpression' || node.params?.length > 0;
    if (owner && (isCall || !guarded.includes(owner))) used.push(owner);
    const partial = node.type?.startsWith('Partial') && templates.get(node.name.original);
    if (partial)
      used.push(...modulesUsedBy(partial, [...seen, file]).filter((name) => !guarded.includes(name)));
    for (const [key, child] of Object.entries(node))
      if (key !== 'loc') walk(child, key === 'program' ? [...guarded, ...guardsIn(node.params)] : guarded);
  };
  walk(parsed(file), []);
  return [...new Set(used)];
}

function guardsIn(expressions = []): string[] {
  return expressions.flatMap(({ path, params }) => {
    if (['isOn', 'settingsOf'].includes(path?.original)) return withRequiredOf(params[0].value);
    return ['and', 'lookup'].includes(path?.original) ? guardsIn(params) : [];
  });
}

const withRequiredOf = (feature: string) => [...withRequired(ownerOfFolder(feature))];

const trees = new Map<string, object>();
function parsed(file: string) {
  if (!trees.has(file)) trees.set(file, Handlebars.parse(readFileSync(file, 'utf8')));
  return trees.get(file);
}

/** A module's own templates, and the mail that its code names. */
function templatesOf(name: string) {
  const code = filesIn(`src/modules/${name}`)
    .map((file) => readFileSync(file, 'utf8'))
    .join();
  return [...templates.values()].filter((file) => {
    const [, folder, base] = file.split(/\/|\.hbs/);
    if (folder === 'mail') return code.includes(`template: '${base}'`);
    return ownerOfFolder(folder) === name && !FOR_OTHERS.test(file);
  });
}

it('lists every folder of src/modules in src/app.module.ts', () => {
  expect([...NAMES].sort()).toEqual(readdirSync('src/modules').sort());
});

it('needs only auth for the layouts, the error page and the shared partials', () => {
  const files = COMMON.flatMap((folder) => filesIn(`views/${folder}`));
  expect(files.filter((file) => modulesUsedBy(file).some((name) => name !== 'auth'))).toEqual([]);
});

it('names in one line what the demo lacks, of the modules that it imports', () => {
  const code = filesIn('src/demo').map((file) => readFileSync(file, 'utf8'));
  const imported = NAMES.filter((name) => new RegExp(`/modules/${name}['/]`).test(code.join()));
  expect(DEMO_MODULES).toEqual(imported.sort());
  expect(() => checkModules(AppModule)).not.toThrow();
  expect(() => checkModules(rootWithout(['manual', 'shop']))).toThrow(/^The demo needs .*: manual, shop\.$/);
});

describe.each(NAMES)('%s', (name) => {
  const imports = importsOf(name);
  const inTemplates = templatesOf(name).flatMap((file) => modulesUsedBy(file));

  it('requires the modules whose providers, tables and path helpers it uses', () => {
    const { requires } = builtIn(name);
    const inCode = imports.filter(needsItsModule).map(({ from }) => from);
    const missing = [
      ...inCode.filter((other) => !requires.includes(other)),
      ...inTemplates.filter((other) => !withRequired(name).has(other)),
    ];
    expect({ [name]: [...new Set(missing)].sort().join(' ') }).toEqual({ [name]: '' });
  });

  it('requires nothing that it does not use, and nothing that requires it', () => {
    const used = ['auth', ...imports.map(({ from }) => from), ...inTemplates];
    const isNeedless = (other: string) => !used.includes(other) || withRequired(other).has(name);
    expect(builtIn(name).requires.filter(isNeedless)).toEqual([]);
  });
});
