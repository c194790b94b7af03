import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import type { Type } from '@nestjs/common';
import { messageOf, OperatorError } from '../config/operator-error';
import { type AddOn, Features } from '../features/features';
import { shareLibrariesWith } from '../patches/node-shared-libraries';

/** Loads what an entry of `MODULES` names: a path, or a package that is installed in the site's folder. */
export function loadAddOn(entry: string): AddOn {
  const folder = folderOf(entry);
  try {
    const text = new TextDecoder().decode(readFileSync(join(folder, 'package.json')));
    const { name = entry, version = '', main = '.' } = JSON.parse(text) as Record<string, string | undefined>;
    shareLibrariesWith(folder);
    const exported = createRequire(__filename)(resolve(folder, main)) as object;
    const modules = [...new Set(Object.values(exported))].filter(isModuleWithFeature);
    if (modules.length === 0) throw new Error('it exports no module that has @Feature');
    return { name, version, folder, modules };
  } catch (error) {
    const [reason = ''] = messageOf(error).split('\n', 1);
    throw new OperatorError(`The add-on ${entry} in MODULES cannot be loaded: ${reason}`);
  }
}

const isModuleWithFeature = (value: unknown): value is Type =>
  typeof value === 'function' && Features.declaredBy(value).length > 0;

function folderOf(entry: string): string {
  const isPath = entry.startsWith('.') || isAbsolute(entry);
  // The second list is for an add-on that is installed globally, beside Guildhall.
  const places = [resolve('site'), __filename].flatMap(
    (from) => createRequire(from).resolve.paths('add-on') ?? [],
  );
  const candidates = isPath
    ? [resolve(entry)]
    : [`guildhall-${entry}`, entry].flatMap((name) => places.map((place) => join(place, name)));
  const folder = candidates.find((candidate) => existsSync(join(candidate, 'package.json')));
  if (folder) return realpathSync(folder);
  const advice = isPath
    ? `${resolve(entry)} has no package.json`
    : `Install it in ${resolve()} with npm install`;
  throw new OperatorError(`The add-on ${entry} in MODULES is missing. ${advice}.`);
}
