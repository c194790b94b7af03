import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { OperatorError, packagePath } from '../framework/config';
import { LANGUAGES } from '../framework/i18n/languages';
import { requireFree } from './collisions';
import { type Names, namesOf } from './names';
import { type Files, Project } from './project';
import { fittingVersions, resourceFiles } from './resource';
import { fillTemplates } from './templates';

/** Writes the package `guildhall-NAME`, with one resource, into a new folder of that name. */
export async function writeAddOn(name: string): Promise<void> {
  const names = namesOf(name, { isExact: true });
  const project = new Project(resolve(name));
  if (existsSync(project.root)) throw new OperatorError(`./${name} is there already. Nothing was written.`);
  requireFree(project, names);
  mkdirSync(project.root);
  try {
    await write(project, packageFiles(names));
    await write(project, await resourceFiles(project, names));
  } catch (error) {
    rmSync(project.root, { recursive: true });
    throw error;
  }
}

function packageFiles(names: Names): Files {
  // Guildhall is on no registry.
  const installation = JSON.stringify(`file:${packagePath()}`);
  const values = { ...names, installation, versions: fittingVersions() };
  const languages = LANGUAGES.filter((language) => language !== 'en');
  return new Map(languages.flatMap((language) => [...fillTemplates('add-on', { ...values, language })]));
}

async function write(project: Project, files: Files): Promise<void> {
  for (const [path, text] of files) {
    const file = join(project.root, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, await project.format(path, text));
  }
}
