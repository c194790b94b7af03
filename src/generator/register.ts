import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OperatorError } from '../framework/config';
import type { Names } from './names';
import { APP_MODULE, type Project } from './project';

const ADD_ON_INDEX = 'src/index.ts';

/** The project's list of modules, with one more. */
export function registration({ root, isAddOn }: Project, names: Names): [path: string, source: string] {
  const path = isAddOn ? ADD_ON_INDEX : APP_MODULE;
  if (!existsSync(join(root, path)))
    throw new OperatorError('Run this in a clone of Guildhall, or in the folder of an add-on.');
  const source = readFileSync(join(root, path), 'utf8');
  return [path, isAddOn ? withExport(source, names) : withImport(source, names)];
}

function withExport(source: string, { Name, name }: Names): string {
  return `${source.trimEnd()}\nexport { ${Name}Module } from './modules/${name}';\n`;
}

/** The module comes at the end of the list, and its import in alphabetical order. */
function withImport(source: string, { Name, name }: Names): string {
  const [list, modules = ''] = /imports: \[([^\]]*)\]/.exec(source) ?? [];
  const imports = [...source.matchAll(/^import .* from '\.\/modules\/(.+)';\r?\n/gm)];
  const last = imports.at(-1);
  if (!list || !last)
    throw new OperatorError(`Cannot find the list of modules in ${APP_MODULE}. Nothing was written.`);
  const position = imports.find(([, folder = '']) => folder > name)?.index ?? last.index + last[0].length;
  const imported = `${source.slice(0, position)}import { ${Name}Module } from './modules/${name}';\n${source.slice(position)}`;
  return imported.replace(list, () => `imports: [${modules.replace(/,?\s*$/, '')}, ${Name}Module]`);
}
