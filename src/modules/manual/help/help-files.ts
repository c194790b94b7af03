import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { listOf } from '../../../framework/text';
import { helpTitle } from './help-titles';

/** The file that holds a module's own page. */
export const MODULE_GUIDE = 'index.md';

const FRONT_MATTER = /^---\n(.*?)\n---\n/s;

export interface HelpFile {
  /** Such as `blog/edit.md`. */
  name: string;
  title: string;
  /** The titles that redirect to it. */
  otherTitles: string[];
  body: string;
}

/** Reads `FOLDER/<module>/*.md`. */
export function readHelpFiles(folder: string): HelpFile[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => /^[^/]+\/[^/]+\.md$/.test(name))
    .sort()
    .map((name) => parse(name, readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n')));
}

function parse(name: string, text: string): HelpFile {
  const [feature = '', file = ''] = name.split('/');
  const conventional = file === MODULE_GUIDE ? helpTitle(feature) : helpTitle(feature, basename(file, '.md'));
  const [head = '', fields = ''] = FRONT_MATTER.exec(text) ?? [];
  const field = (key: string): string | undefined => new RegExp(`^${key}: (.+)$`, 'm').exec(fields)?.[1];
  return {
    name,
    title: field('title') ?? conventional,
    otherTitles: [conventional, ...listOf(field('also') ?? '')],
    body: text.slice(head.length).trim(),
  };
}
