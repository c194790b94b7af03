import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { packagePath } from '../framework/config';

/** Texts by their path within a project, with `/` between its parts. */
export type Files = Map<string, string>;

export const APP_MODULE = 'src/app.module.ts';

/** A folder that modules are written into: a clone of Guildhall, or the package of an add-on. */
export class Project {
  readonly isAddOn: boolean;

  constructor(readonly root: string) {
    this.isAddOn = !existsSync(join(root, APP_MODULE));
  }

  /** The code that a new module must get along with. Of Guildhall, an add-on has only the compiled code. */
  sources(): Files {
    const own = filesIn(join(this.root, 'src'), '.ts', 'src/');
    if (!this.isAddOn) return own;
    return new Map([...own, ...filesIn(packagePath('dist/src'), '.js', 'guildhall/dist/src/')]);
  }

  /** Where a folder of this name has anything in it: in the project, or in the Guildhall that it joins. */
  findFolder(folder: string): string | undefined {
    const hasFiles = (path: string): boolean => existsSync(path) && readdirSync(path).length > 0;
    if (hasFiles(join(this.root, folder))) return folder;
    const isBuiltIn = this.isAddOn && hasFiles(packagePath(folder.replace(/^src/, 'dist/src')));
    return isBuiltIn ? `${folder} in Guildhall` : undefined;
  }

  /** Where a line breaks depends on the length of the names in it. */
  async format(path: string, source: string): Promise<string> {
    if (!/\.(ts|md)$/.test(path)) return source;
    const { format, resolveConfig } = await import('prettier');
    const filepath = join(this.root, path);
    return format(source, { ...(await resolveConfig(filepath)), filepath });
  }

  /** Sources are written with the package's imports, such as `guildhall/feeds`. A clone has relative ones. */
  withOwnImports(path: string, source: string): string {
    if (this.isAddOn) return source;
    const folder = posix.dirname(path);
    return source.replace(/from 'guildhall(?:\/(.+))?'/g, (_, module?: string) => {
      return `from '${posix.relative(folder, module ? `src/modules/${module}` : 'src/framework')}'`;
    });
  }
}

export function filesIn(folder: string, ending: string, prefix = ''): Files {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return new Map(
    paths
      .filter((path) => path.endsWith(ending))
      .sort()
      .map((path) => [prefix + path.replaceAll(sep, '/'), readFileSync(join(folder, path), 'utf8')]),
  );
}
