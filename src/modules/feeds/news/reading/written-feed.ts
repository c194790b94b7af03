import { phrase } from '../../../../framework';
import { UnreadableFile } from '../../../../framework/tabular';

const MAX_WRITTEN_ENTRIES = 20_000;

/** An entry as its feed has it, whatever the format. Texts are HTML, and nothing is checked yet. */
export interface WrittenEntry {
  id: string;
  title: string;
  /** These lists have the likeliest first. */
  links: string[];
  dates: string[];
  texts: string[];
  /** What `links` are relative to, where the entry says so. */
  base?: string;
}

export interface WrittenFeed {
  title: string;
  link: string;
  base?: string;
  entries: WrittenEntry[];
}

export function withinLimit<Entry>(entries: Entry[]): Entry[] {
  if (entries.length <= MAX_WRITTEN_ENTRIES) return entries;
  throw new UnreadableFile(
    phrase('The feed is over the limit of {max} entries.', { max: MAX_WRITTEN_ENTRIES }),
  );
}
