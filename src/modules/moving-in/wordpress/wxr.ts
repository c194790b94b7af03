import { phrase } from '../../../framework';
import { UnreadableFile } from '../../../framework/tabular';
import type { OldUpload, Reading, Source } from '../reading/source';
import type { Stage } from '../reading/stage';
import { percentDecoded } from '../reading/values';
import { readXml, type XmlFormat } from '../reading/xml';
import { withLineBreaks } from '../text/line-breaks';
import { parseHtml } from '../text/parse-html';
import { withBlocksResolved } from './blocks';
import { Board } from './board';
import { Channel } from './channel';
import { Item } from './item';
import { addItem } from './items';
import { withShortcodesResolved } from './shortcodes';

const WXR: XmlFormat = {
  root: 'rss',
  depth: 2,
  record: 'item',
  prefixes: {
    excerpt: /wordpress\.org\/export\/[\d.]+\/excerpt\/?$/,
    wp: /wordpress\.org\/export\/[\d.]+\/?$/,
    content: /purl\.org\/rss\/1\.0\/modules\/content\/?$/,
    dc: /purl\.org\/dc\/elements\/1\.1\/?$/,
  },
  wrongKind: (line) =>
    phrase('Line {line}: this is not a WordPress export, which is XML that starts with <rss>.', { line }),
};

const FEEDS = { '': 'rss', rss: 'rss', rss2: 'rss', rdf: 'rss', atom: 'atom' } as const;
const UPLOADS_FOLDER =
  /\/(?:wp-content\/(?:uploads|blogs\.dir\/\d+\/files)|files)\/(?:sites\/\d+\/)?(.+\.\w+)$/;
// Text does not flow round a picture here, so one that floated gets a paragraph of its own.
const FLOATING_PICTURE = /(<a [^<>]*>)?<img (?=[^<>]*\balign(left|right|center)\b)[^<>]*>(<\/a>)?/g;
const RESIZED = /-\d+x\d+(?=\.\w+$)/;

/** Reads a WordPress export of WXR 1.0 to 1.2, with whatever bbPress has put into it. */
export async function readWordPress(reading: Reading): Promise<Source> {
  const { stage } = reading;
  const channel = new Channel(stage);
  const board = new Board(stage);
  await readXml(reading, WXR, (record) => {
    if (record.name === 'item') addItem(new Item(record, reading), { stage, channel, board });
    else channel.take(record);
  });
  requireKnownVersion(channel);
  channel.finish();
  board.finish();

  const { url, home } = channel;
  return {
    name: `wordpress ${url?.host.replace(/^www\./, '') ?? ''}${home}`,
    title: channel.title,
    url,
    feeds: Object.fromEntries(
      Object.entries(FEEDS).flatMap(([name, format]) => [
        [`${home}/feed/${name}`, format],
        [`${home}/?feed=${name || 'feed'}`, format],
      ]),
    ),
    treeOf(entry, problems) {
      const html = withShortcodesResolved(
        withBlocksResolved(entry.text, stage, problems),
        entry,
        stage,
        problems,
      );
      const tree = parseHtml(html.replace(FLOATING_PICTURE, '<br><br>$&<br><br>'));
      // WordPress stores a classic text without its paragraphs, and adds them when it shows it.
      return entry.text.includes('<!-- wp:') ? tree : withLineBreaks(tree);
    },
    uploadsAt: (shown) => (channel.hasHost(shown.host) ? uploadsAt(shown, stage) : []),
  };
}

/** A name that ends like `-300x200` is a smaller copy only if the library has the original, and not that name. */
function uploadsAt({ origin, host, pathname: shown }: URL, stage: Stage): OldUpload[] {
  const isListed = (pathname: string): boolean => stage.aside('upload', host + pathname).length > 0;
  const original = isListed(shown) ? shown : shown.replace(RESIZED, '');
  return [...new Set(isListed(original) ? [original, shown] : [shown, original])].flatMap((pathname) => {
    const path = UPLOADS_FOLDER.exec(pathname)?.[1] ?? (isListed(pathname) && pathname.slice(1));
    return path ? { url: new URL(origin + pathname), path: percentDecoded(path) } : [];
  });
}

function requireKnownVersion({ version, line }: Channel): void {
  if (version === '') {
    throw new UnreadableFile(
      phrase(
        'Line {line}: the channel has no <wp:wxr_version>, so this is a feed or a damaged export. In WordPress, use Tools, Export.',
        { line: String(line) },
      ),
    );
  }
  if (!/^1\.[0-2]$/.test(version)) {
    throw new UnreadableFile(
      phrase('Line {line}: this is WXR {version}, and only 1.0 to 1.2 can be read.', {
        line: String(line),
        version: version.slice(0, 20),
      }),
    );
  }
}
