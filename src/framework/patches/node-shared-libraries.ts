import { realpathSync } from 'node:fs';
import Module from 'node:module';
import { join, sep } from 'node:path';
import { packagePath } from '../config/package-path';

type Resolve = (request: string, parent: { filename?: string } | undefined, ...rest: unknown[]) => string;

const LIBRARY =
  /^(@nestjs\/(common|core|typeorm)|@sinclair\/typebox|class-validator|express|reflect-metadata|rxjs|typeorm)(\/|$)/;
const OURS = /^guildhall(?:\/((?!testing|package\.json).+))?$/;

const folders = new Set<string>();

/**
 * Gives the code in `folder` this process's own Guildhall, Nest and TypeORM, wherever it is installed and whatever
 * copies lie beside it. Decorators and injection work only within one copy, and Node 20 has no public hook for `require`.
 */
export function shareLibrariesWith(folder: string): void {
  if (folders.size === 0) patchResolution();
  folders.add(realpathSync(folder) + sep);
}

function patchResolution(): void {
  const loader = Module as unknown as { _resolveFilename: Resolve };
  const resolve = loader._resolveFilename;
  loader._resolveFilename = function (request, parent, ...rest) {
    const own = isInAddOn(parent?.filename) && (LIBRARY.test(request) ? request : ownPathOf(request));
    return own ? resolve.call(this, own, module, ...rest) : resolve.call(this, request, parent, ...rest);
  };
}

function isInAddOn(file = ''): boolean {
  const ours = packagePath('dist', 'src') + sep;
  return !file.startsWith(ours) && [...folders].some((folder) => file.startsWith(folder));
}

function ownPathOf(request: string): string | undefined {
  const [isOurs, entry] = OURS.exec(request) ?? [];
  if (!isOurs) return undefined;
  if (!entry) return join(__dirname, '../core');
  return join(__dirname, '../..', entry.startsWith('framework/') ? entry : `modules/${entry}`, 'index');
}
