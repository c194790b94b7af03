import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packagePath } from '../framework/config/package-path';
import { shareLibrariesWith } from '../framework/site';

function packageAround(folder: string): string | undefined {
  if (existsSync(join(folder, 'package.json'))) return folder;
  return folder === dirname(folder) ? undefined : packageAround(dirname(folder));
}

const project = packageAround(process.cwd());

/** The folder of the package whose tests are running, unless that is Guildhall itself. */
export const addOnUnderTest = project === packagePath() ? undefined : project;

// At once, since a test may import the add-on's own files before its site starts.
if (addOnUnderTest) shareLibrariesWith(addOnUnderTest);
