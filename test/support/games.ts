import { readFileSync } from 'node:fs';
import { GameImporter } from '../../src/modules/games/import/game-importer.service';
import { GameImportOptions } from '../../src/modules/games/forms/options.form';
import { english } from '../../src/framework/i18n';
import { ImportReport } from '../../src/modules/imports';
import type { TestSite } from './site';
import type { Visitor } from './visitor';

/** Adds a game through the form, which takes a moderator. */
export async function addGame(staff: Visitor, fields) {
  const answer = await staff.post('/games/new', fields);
  if (answer.status !== 303)
    throw new Error(`Adding a game gave ${answer.status}: ${answer.text('.form-problems')}`);
  return { ...fields, id: Number(/\d+/.exec(answer.location)[0]), path: answer.location };
}

export async function gamesAt(visitor: Visitor, path: string) {
  return (await visitor.visit(path)).texts('.game-card a');
}

export async function importGames(
  site: TestSite,
  content: string | Buffer,
  { isDryRun = false, ...options } = {},
) {
  const report = new ImportReport();
  const task = {
    file: site.scratch.file(content),
    options: { ...new GameImportOptions(), ...options },
    isDryRun,
    report,
  };
  await site.get(GameImporter).run({ ...task, pause: async () => {} });
  const { read, created, updated, unchanged, skipped } = report;
  return {
    read,
    created,
    updated,
    unchanged,
    skipped,
    problems: report.problems.map(({ where, why }) => `${english.t(where)}: ${english.t(why)}`),
  };
}

export const sampleFile = (name: string) => readFileSync(`${__dirname}/../fixtures/games/${name}`, 'utf8');

export const mergeGames = (staff: Visitor, duplicate, into) =>
  staff.follow(staff.post(`/games/${duplicate.id}/merge`, { into: `${into.title} (#${into.id})` }));
