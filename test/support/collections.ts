import { english } from '../../src/framework/i18n';
import { CollectionImporter, CollectionImportOptions } from '../../src/modules/collections';
import { ImportReport } from '../../src/modules/imports';
import type { TestSite } from './site';
import type { Visitor } from './visitor';

export const collectionOf = ({ member }: Visitor, query = '') =>
  `/members/${member.username}/collection${query}`;

/** The titles in a collection, as the viewer sees them. */
export async function titlesIn(owner: Visitor, query = '', viewer = owner) {
  return (await viewer.visit(collectionOf(owner, query))).texts('.entry-card > :is(a, strong)');
}

export const setStatus = (member: Visitor, game, status: string) =>
  member.post(`/collection/games/${game.id}/status`, { status });

export const addCopy = (member: Visitor, game, fields = {}) =>
  member.post(`/collection/games/${game.id}/copies/new`, fields);

export const showCollectionTo = (member: Visitor, visibility: string) =>
  member.post('/account/collection', { visibility });

export const exportOf = async (member: Visitor) => (await member.get('/account/collection/export')).body;

export async function importCollection(
  site: TestSite,
  { member }: Visitor,
  content: string | Buffer,
  { isDryRun = false, ...options } = {},
) {
  const report = new ImportReport();
  await site.get(CollectionImporter).run({
    file: site.scratch.file(content),
    options: { ...new CollectionImportOptions(), user: member.username, ...options },
    isDryRun,
    report,
    pause: async () => {},
  });
  const { read, created, updated, unchanged, skipped } = report;
  return {
    counts: { read, created, updated, unchanged, skipped },
    notes: report.notes.map((note) => english.t(note)),
    problems: report.problems.map(({ where, why }) => `${english.t(where)}: ${english.t(why)}`),
  };
}
