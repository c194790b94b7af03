import { type Phrase, phrase } from '../../../framework';
import { escapeMarkup } from '../../../framework/text';
import { type AttachmentEntry, MAX_SOURCE_LENGTH, type Written } from '../reading/entries';
import type { Stage } from '../reading/stage';
import { itemId } from './item';

const CODE = ['code', 'sourcecode'];
const CAPTIONS = ['caption', 'wp_caption'];
const GALLERIES = ['gallery', 'playlist'];
const PLAYERS = ['audio', 'embed', 'soundcloud', 'tweet', 'video', 'vimeo', 'wpvideo', 'youtube'];
const NAMES = [...CODE, ...CAPTIONS, ...GALLERIES, ...PLAYERS].join('|');

// What it encloses ends at the next of its name, so a text of many unclosed ones is still read only once.
const SHORTCODE = new RegExp(
  String.raw`(\[?)\[(${NAMES})(?![\w-])([^[\]]{0,5000})\](?:((?:(?!\[\2)[^])*?)\[/\2\])?(\]?)`,
  'g',
);
const OTHER_SHORTCODE = /\[(?:\/([a-z][\w-]{1,40})\]|([a-z][\w-]{1,40}) \w{1,40}=)/g;
// Several plug-ins have it, for forums too. Left as text, it would give the secret away.
const SPOILER = /(?<!\[)\[(\/?)(?:su_)?spoiler(?:[ =][^[\]]{0,500})?\]/gi;
const PICTURE = /^\s*((?:<a [^<>]*>\s*)?<img [^<>]*>(?:\s*<\/a>)?)([^]*)$/i;
const PAGES_OF_IDS: Record<string, string | undefined> = {
  vimeo: 'https://vimeo.com/',
  wpvideo: 'https://videopress.com/v/',
  youtube: 'https://www.youtube.com/watch?v=',
};

/** Turns WordPress's own shortcodes into HTML. Those of plug-ins stay as they were typed. */
export function withShortcodesResolved(
  written: string,
  entry: Written,
  stage: Stage,
  problems: Phrase[],
): string {
  const text = written.replace(SPOILER, '<$1spoiler>');
  // WordPress does not look for the others in comments and forums.
  if (!('slug' in entry)) return text;
  const names = [...text.matchAll(OTHER_SHORTCODE)].map(([, closed, opened]) => closed ?? opened ?? '');
  for (const name of new Set(names.filter((each) => !NAMES.split('|').includes(each))))
    problems.push(phrase('The shortcode [{name}] belongs to a plug-in, and stays as text.', { name }));

  let room = MAX_SOURCE_LENGTH;
  return text.replace(
    SHORTCODE,
    (typed, before: string, name: string, settings: string, inside: string | undefined, after: string) => {
      // Doubled brackets are how an author writes about a shortcode.
      if (before && after) return typed.slice(1, -1);
      if (room < 0) return typed;
      const html = GALLERIES.includes(name)
        ? attachmentsIn(settings, entry, stage).map(figureOf).join('')
        : htmlOf(name, settings, inside);
      room -= html.length;
      return html ? `${before}\n\n${html}\n\n${after}` : typed;
    },
  );
}

function settingOf(settings: string, name: string): string {
  const [, ...values] = new RegExp(`\\b${name}=(?:"([^"]*)"|'([^']*)'|(\\S+))`).exec(settings) ?? [];
  return values.find(Boolean) ?? '';
}

function htmlOf(name: string, settings: string, inside = ''): string {
  if (CODE.includes(name)) {
    const language = escapeMarkup(settingOf(settings, 'lang(?:uage)?'));
    return inside && `<pre class="language-${language}">${inside.replaceAll('<', '&lt;')}</pre>`;
  }
  if (CAPTIONS.includes(name)) {
    const [, picture = inside, rest = ''] = PICTURE.exec(inside) ?? [];
    const caption = `${settingOf(settings, 'caption')} ${rest}`.trim();
    return inside && `<figure>${picture}${caption && `<figcaption>${caption}</figcaption>`}</figure>`;
  }
  const id = /^[\s=]*([\w-]+)(?=\s|$)/.exec(settings)?.[1];
  const page = PAGES_OF_IDS[name];
  const address = /https?:\/\/[^\s"'<>|]+/.exec(`${inside} ${settings}`)?.[0] ?? (page && id && page + id);
  return address ? `<a href="${address}">${address}</a>` : '';
}

/** Without ids, it shows what is attached to its own post. */
function attachmentsIn(settings: string, entry: Written, stage: Stage): AttachmentEntry[] {
  const numbers = settingOf(settings, '(?:ids|include)').match(/\d+/g);
  if (numbers) return numbers.flatMap((number) => stage.find(itemId(number), 'attachment') ?? []);
  const excluded = (settingOf(settings, 'exclude').match(/\d+/g) ?? []).map(itemId);
  return stage
    .childrenOf(itemId(settingOf(settings, 'id')) ?? entry.id, 'attachment')
    .filter(({ id }) => !excluded.includes(id));
}

function figureOf({ url, title, alt, caption }: AttachmentEntry): string {
  const shown = /\.(avif|gif|jpe?g|png|webp)$/i.test(url)
    ? `<img src="${escapeMarkup(url)}" alt="${escapeMarkup(alt || title)}">`
    : `<a href="${escapeMarkup(url)}">${escapeMarkup(title || url)}</a>`;
  return `<figure>${shown}${caption && `<figcaption>${caption}</figcaption>`}</figure>`;
}
