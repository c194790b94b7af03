import { english } from '../../src/framework/i18n';
import { ImportReport, ImportRuns } from '../../src/modules/imports';
import type { TestSite } from './site';

const fieldsOf = (values: object, prefix = 'wp:') =>
  Object.entries(values)
    .map(([name, value]) => `<${prefix}${name}><![CDATA[${value}]]></${prefix}${name}>`)
    .join('\n');

/** A WordPress export. Each test names its own host, so that their ids do not meet. */
export const wxr = (host: string, ...parts: string[]) => `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:wp="http://wordpress.org/export/1.2/">
<channel>
${fieldsOf({ wxr_version: '1.2', base_blog_url: host.includes('//') ? host : `https://${host}` })}
${parts.join('\n')}
</channel>
</rss>`;

export const author = (login: string, values = {}) =>
  `<wp:author>${fieldsOf({ author_login: login, author_email: `${login}@example.org`, ...values })}</wp:author>`;

export function item(
  id: number,
  { title = `Item ${id}`, link = '', by = '', text = 'Text', meta = {}, more = '', ...values } = {},
) {
  const metas = Object.entries(meta).map(
    ([key, value]) => `<wp:postmeta>${fieldsOf({ meta_key: key, meta_value: value })}</wp:postmeta>`,
  );
  return `<item>
${fieldsOf({ title, link, 'dc:creator': by, 'content:encoded': text }, '')}
${fieldsOf({ post_id: id, post_type: 'post', status: 'publish', post_date_gmt: '2013-01-05 17:00:00', ...values })}
${metas.join('\n')}${more}
</item>`;
}

export function comment(id: number, content: string, values = {}) {
  const all = { id, content, author: 'Visitor', approved: 1, date_gmt: '2013-01-06 10:00:00', ...values };
  return `<wp:comment>${fieldsOf(all, 'wp:comment_')}</wp:comment>`;
}

export const ghostExport = (data: object) =>
  JSON.stringify({ db: [{ meta: { exported_on: 1, version: '5.80.0' }, data }] }, null, 1);

export const disqusExport = (...parts: string[]) =>
  `<disqus xmlns="http://disqus.com" xmlns:dsq="http://disqus.com/disqus-internals">\n${parts.join('\n')}\n</disqus>`;

export const thread = (id: number, link: string) => `<thread dsq:id="${id}"><link>${link}</link></thread>`;

export function disqusPost(
  id: number,
  threadId: number,
  message: string,
  { parent = 0, name = 'Reader', ...values } = {},
) {
  return `<post dsq:id="${id}">${fieldsOf({ message, createdAt: `2014-02-03T10:00:${10 + (id % 50)}Z`, ...values }, '')}
<author><name>${name}</name></author><thread dsq:id="${threadId}"/>${parent ? `<parent dsq:id="${parent}"/>` : ''}</post>`;
}

/** Runs an importer as its command does, and gives the report with its problems as text. */
export async function moveIn(
  site: TestSite,
  kind: string,
  content: string | Buffer,
  { isDryRun = false, pause = async () => {}, ...options } = {},
) {
  const report = new ImportReport();
  const importer = site.get(ImportRuns).importerOf(kind);
  const file = site.scratch.file(content, 'export');
  await importer.run({
    file,
    options: { ...new importer.optionsForm(), ...options },
    isDryRun,
    report,
    pause,
  });
  const { read, total, created, updated, unchanged, skipped } = report;
  expect([created + updated + unchanged + skipped, total]).toEqual([read, read]);
  const problems = report.problems.map(({ where, why }) => `${english.t(where)}: ${english.t(why)}`);
  return { read, created, updated, unchanged, skipped, problems };
}
