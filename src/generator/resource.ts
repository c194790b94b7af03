import { packageVersion } from '../framework/console/version';
import type { Names } from './names';
import type { Files, Project } from './project';
import { registration } from './register';
import { fillTemplates } from './templates';

const CLONE_TEST_IMPORTS = `import { apiFor } from '../../support/api';
import { useSite } from '../../support/site';
import type { Visitor } from '../../support/visitor';`;

const ADD_ON_TEST_IMPORTS = `import { beforeEach, it } from 'node:test';
import { expect } from 'expect';
import { apiFor, useSite, type Visitor } from 'guildhall/testing';`;

export interface ResourceOptions {
  spec?: boolean;
  skipImport?: boolean;
}

/** The versions of Guildhall that a new add-on fits. Later ones keep what this one exports. */
export const fittingVersions = (): string => `>=${packageVersion()}`;

/** The files of a new module, and the project's list of modules with it. Nothing is written yet. */
export async function resourceFiles(
  project: Project,
  names: Names,
  { spec = true, skipImport = false }: ResourceOptions = {},
): Promise<Files> {
  const files = fillTemplates('files', {
    ...names,
    timestamp: String(nextTimestamp(project)),
    compatibility: project.isAddOn ? `compatibility: '${fittingVersions()}',` : '',
    testImports: project.isAddOn ? ADD_ON_TEST_IMPORTS : CLONE_TEST_IMPORTS,
  });
  if (!skipImport) files.set(...registration(project, names));
  for (const [path, source] of files) {
    if (!spec && path.startsWith('test/')) files.delete(path);
    else files.set(path, await project.format(path, project.withOwnImports(path, source)));
  }
  return files;
}

/** Migrations run in the order of their numbers, so a new one comes last even if the clock is behind. */
function nextTimestamp(project: Project): number {
  const numbers = [...project.sources().keys()].map((path) =>
    Number(/\/migrations\/(\d+)-/.exec(path)?.[1] ?? 0),
  );
  return Math.max(Date.now(), ...numbers) + 1;
}
