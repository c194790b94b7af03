import { manualPagePath } from '../../src/modules/manual/manual.paths';
import type { Visitor } from './visitor';

/** Creates a page through its form. `at` gives the address of one of its actions. */
export async function addManualPage(editor: Visitor, title: string, body = 'Some words.') {
  const page = await editor.follow(editor.post('/manual/new', { title, body }));
  const id = Number(/\d+/.exec(page.attribute('.tabs a[href$=history]', 'href'))[0]);
  return { id, path: manualPagePath(title), at: (action: string) => `/manual/${id}/${action}` };
}

export async function textAt(reader: Visitor, path: string) {
  return (await reader.visit(path)).text('.manual-text');
}

/** The addresses of a page's revisions, newest first. */
export async function revisionsOf(reader: Visitor, page: { at: (action: string) => string }) {
  const { $ } = await reader.visit(page.at('history'));
  return $('.manual-changes a:contains(Details)')
    .toArray()
    .map((link) => link.attribs.href);
}
