import sanitizeHtml from 'sanitize-html';
import { anchorOf } from '../text/slug';

export const BLOCK_TAGS = new Set(
  'blockquote caption dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre summary table tbody td tfoot th thead tr ul'.split(
    ' ',
  ),
);
const INLINE_TAGS =
  'a abbr b br cite code del em i img ins kbd mark q s samp small span strong sub sup u var'.split(' ');
const SAFE_TAGS = new Set([...BLOCK_TAGS, ...INLINE_TAGS]);

const TAG = /^<\/?([a-z][a-z0-9]*)((?:\s+[\w:.-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'=<>`]+))?)*)\s*\/?>/i;
const VALUED_ATTRIBUTE = /[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'|\S+)/g;

/** The length of the safe tag that `text` starts with, or 0. In `a <b and c> d` there is none. */
export function safeTagLength(text: string): number {
  const [tag = '', name = '', attributes = ''] = TAG.exec(text.slice(0, 4000)) ?? [];
  const bareWords = attributes.replace(VALUED_ATTRIBUTE, '').trim();
  return SAFE_TAGS.has(name.toLowerCase()) && ['', 'open', 'reversed'].includes(bareWords) ? tag.length : 0;
}

const isOutside = (address = ''): boolean => /^\s*([a-z][a-z0-9+.-]*:|[/\\]{2})/i.test(address);

const OPTIONS: sanitizeHtml.IOptions = {
  allowedTags: [...SAFE_TAGS],
  disallowedTagsMode: 'escape',
  allowedAttributes: {
    '*': ['id', 'dir'],
    a: ['href', 'title', 'rel'],
    abbr: ['title'],
    details: ['open'],
    div: [{ name: 'tabindex', values: ['0'] }],
    img: ['src', 'alt', 'title', 'width', 'height', 'loading'],
    ol: ['start', 'reversed'],
    pre: ['tabindex'],
    span: [{ name: 'tabindex', values: ['0'] }],
    table: ['tabindex'],
    td: ['colspan', 'rowspan'],
    th: ['colspan', 'rowspan'],
  },
  allowedClasses: {
    a: ['mention', 'reference'],
    br: ['soft'],
    code: ['language-*'],
    div: ['spoiler', 'spoiler--continued'],
    span: ['spoiler', 'spoiler--continued', 'hljs-*'],
    td: ['align-*'],
    th: ['align-*'],
  },
  allowedSchemes: ['http', 'https', 'mailto'],
  parseStyleAttributes: false,
  transformTags: {
    '*': (tagName, { id, name, ...attribs }) => {
      const anchor = id ?? (tagName === 'a' ? name : undefined);
      return { tagName, attribs: anchor ? { ...attribs, id: anchorOf(anchor) } : attribs };
    },
    a: (tagName, { rel, ...attribs }) => ({
      tagName,
      attribs: isOutside(attribs.href) ? { ...attribs, rel: 'nofollow ugc' } : attribs,
    }),
    img: (tagName, attribs) => ({
      tagName,
      attribs: { ...attribs, alt: attribs.alt ?? '', loading: 'lazy' },
    }),
    // What can scroll sideways must be reachable by keyboard.
    pre: sanitizeHtml.simpleTransform('pre', { tabindex: '0' }),
    table: sanitizeHtml.simpleTransform('table', { tabindex: '0' }),
  },
};

/** Drops unsafe attributes and addresses, and closes what was left open, so that a text cannot reach outside itself. */
export function safeHtml(html: string): string {
  return sanitizeHtml(html, OPTIONS);
}
