import { type Phrase, phrase } from '../../../framework';
import { unsafeHtmlOf } from '../../../framework/markup';
import { escapeMarkup } from '../../../framework/text';
import { MAX_SOURCE_LENGTH } from '../reading/entries';
import { isRow, listIn, type Row, textIn } from './tables';

const LEXICAL_FORMATS = ['strong', 'em', 'del', 'u', 'code', 'sub', 'sup', 'mark'];
const LEXICAL_TAGS = new Map([
  ['aside', 'blockquote'],
  ['extended-quote', 'blockquote'],
  ['listitem', 'li'],
  ['paragraph', 'p'],
  ['quote', 'blockquote'],
]);
const MOBILEDOC_SECTIONS = { text: 1, image: 2, list: 3 };

const wordsIn = (value: unknown): string => escapeMarkup(textIn(value));
const rowIn = (value: unknown): Row => (isRow(value) ? value : {});
const tagIn = (value: unknown): string =>
  /^[a-z][a-z\d]{0,9}$/i.test(textIn(value)) ? textIn(value) : 'div';
const wrap = (tag: string, inside: string): string => `<${tag}>${inside}</${tag}>`;
const linkTo = (address: unknown, inside: string): string =>
  `<a href="${wordsIn(address)}">${inside || wordsIn(address)}</a>`;

/** A post's HTML. Ghost writes it into its exports, and its migration tools give only an editor's document. */
export function bodyOf(post: Row, problems: Phrase[]): string {
  if (textIn(post.html)) return textIn(post.html);
  try {
    if (post.lexical) return fromLexical(documentIn(post.lexical).root, problems);
    if (post.mobiledoc) return fromMobiledoc(documentIn(post.mobiledoc), problems);
    if (textIn(post.markdown)) return unsafeHtmlOf(textIn(post.markdown));
  } catch {
    problems.push(phrase('Its document cannot be read, so only its plain text was kept.'));
  }
  return wordsIn(post.plaintext ?? post.markdown).replaceAll('\n', '<br>');
}

const documentIn = (value: unknown): Row => rowIn(typeof value === 'string' ? JSON.parse(value) : value);

function fromLexical(value: unknown, problems: Phrase[]): string {
  const node = rowIn(value);
  const type = textIn(node.type);
  if (type === 'text' || type === 'extended-text') {
    const formats = LEXICAL_FORMATS.filter((_, bit) => Number(node.format) & (1 << bit));
    return formats.reduce((html, tag) => wrap(tag, html), wordsIn(node.text));
  }
  if (!node.children) return fromCard(type, node, problems);
  const inside = listIn(node.children)
    .map((child) => fromLexical(child, problems))
    .join('');
  return node.url ? linkTo(node.url, inside) : wrap(LEXICAL_TAGS.get(type) ?? tagIn(node.tag), inside);
}

function fromMobiledoc(document: Row, problems: Phrase[]): string {
  let room = MAX_SOURCE_LENGTH;
  const partOf = (list: string, index: unknown): unknown[] => {
    const part = listIn(listIn(document[list])[Number(index)]);
    // A document may use one part any number of times.
    room -= JSON.stringify(part).length;
    if (room < 0) throw new RangeError('The document is too long');
    return part;
  };
  const fromMarkers = (markers: unknown): string => {
    const open: string[] = [];
    const pieces = listIn(markers).map((marker) => {
      const [isAtom, opened, closed, value] = listIn(marker);
      const openings = listIn(opened).map((index) => {
        const [tag, attributes] = partOf('markups', index);
        const pairs = listIn(attributes);
        open.unshift(tagIn(tag));
        return `<${tagIn(tag)} href="${wordsIn(pairs[pairs.indexOf('href') + 1])}">`;
      });
      const [atom, words] = isAtom ? partOf('atoms', value) : ['', value];
      const closings = open.splice(0, Number(closed)).map((tag) => `</${tag}>`);
      return [...openings, atom === 'soft-return' ? '<br>' : wordsIn(words), ...closings].join('');
    });
    return pieces.join('');
  };
  const sections = listIn(document.sections).map((section) => {
    const [kind, first, content] = listIn(section);
    if (kind === MOBILEDOC_SECTIONS.text) return wrap(tagIn(first), fromMarkers(content));
    if (kind === MOBILEDOC_SECTIONS.image) return fromCard('image', { src: first }, problems);
    if (kind === MOBILEDOC_SECTIONS.list) {
      const items = listIn(content).map((item) => wrap('li', fromMarkers(item)));
      return wrap(tagIn(first), items.join(''));
    }
    const [name, payload] = partOf('cards', first);
    return fromCard(textIn(name), rowIn(payload), problems);
  });
  return sections.join('');
}

function fromCard(name: string, card: Row, problems: Phrase[]): string {
  const caption = textIn(card.caption);
  const figure = (inside: string): string =>
    wrap('figure', inside + (caption && wrap('figcaption', caption)));
  const picture = ({ src, alt }: Row): string => `<p><img src="${wordsIn(src)}" alt="${wordsIn(alt)}"></p>`;
  switch (name.replace(/^card-/, '')) {
    case 'markdown':
      return unsafeHtmlOf(textIn(card.markdown));
    case 'html':
      return textIn(card.html);
    case 'linebreak':
      return '<br>';
    case 'hr':
    case 'horizontalrule':
      return '<hr>';
    case 'image':
      return figure(picture(card));
    case 'gallery':
      return figure(listIn(card.images).map(rowIn).map(picture).join(''));
    case 'code':
    case 'codeblock':
      return figure(`<pre class="language-${wordsIn(card.language)}">${wordsIn(card.code)}</pre>`);
    case 'callout':
      return wrap('blockquote', `${wordsIn(card.calloutEmoji)} ${textIn(card.calloutText)}`);
    case 'toggle':
      return wrap('details', wrap('summary', textIn(card.heading)) + textIn(card.content));
    case 'paywall':
      return '';
  }
  const address = card.url ?? card.src ?? card.buttonUrl;
  if (address) return figure(linkTo(address, wordsIn(rowIn(card.metadata).title ?? card.buttonText)));
  problems.push(phrase('The card “{name}” has no place here, and is left out.', { name }));
  return '';
}
