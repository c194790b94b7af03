import type { Phrase } from '../../../framework';
import type { Node } from '../text/html-tree';
import type { Written } from './entries';
import type { Stage } from './stage';

export interface OldUpload {
  url: URL;
  path: string;
}

/** What is known of the old site once its export has been read. */
export interface Source {
  /** Tells its ids from those of any other site. */
  name: string;
  /** Where two sites can have one name, as two at `localhost` do, this helps to tell them apart. */
  title?: string;
  /** Its address, where that is known. */
  url?: URL;
  /** The paths of its main feed, each with the format that it gave. */
  feeds: Record<string, 'rss' | 'atom'>;
  /** Reads an entry's text, and adds to `problems` what could not come along. */
  treeOf(entry: Written, problems: Phrase[]): Node[];
  /** For the address of an uploaded file: where it may be inside the uploads folder, the likeliest first. */
  uploadsAt(url: URL): OldUpload[];
}

export interface Reading {
  file: string;
  stage: Stage;
  notes: Phrase[];
  encoding?: string;
  /** For a time that the file gives without a zone. */
  timeZone: string;
  /** The old site's address, for a file that lacks it. */
  site?: string;
}
