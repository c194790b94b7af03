import { type Element, elementsIn, hasClass, type Node, textOf } from '../text/html-tree';
import { parseHtml } from '../text/parse-html';

const element = (name: string, children: Node[], attributes = {}): Element => ({
  name,
  attributes,
  children,
});

/** Reads Ghost's HTML. Its cards need its styles and scripts, so each is put in a form that reads well without. */
export function ghostTreeOf(html: string): Node[] {
  const nodes = parseHtml(html);
  for (const card of elementsIn(nodes).filter((each) => hasClass(each, 'kg-card'))) simplify(card);
  return nodes;
}

function simplify(card: Element): void {
  const parts = elementsIn(card.children);
  const withClass = (name: string): Element[] => parts.filter((part) => hasClass(part, name));
  const wordsOf = (name: string): string => textOf(withClass(name)).trim();
  const links = parts.filter(({ name }) => name === 'a');
  const caption = parts.filter(({ name }) => name === 'figcaption');
  const become = (name: string, children: Node[]): unknown => Object.assign(card, { name, children });
  const linkWith = (words: string, href = links[0]?.attributes.href): Element =>
    element('p', [element('a', [words || (href ?? '')], { href })]);

  if (hasClass(card, 'kg-bookmark-card')) {
    const description = element('p', [wordsOf('kg-bookmark-description')]);
    become('figure', [
      element('blockquote', [linkWith(wordsOf('kg-bookmark-title')), description]),
      ...caption,
    ]);
  } else if (hasClass(card, 'kg-file-card')) {
    become('div', [linkWith(wordsOf('kg-file-card-title')), ...withClass('kg-file-card-caption')]);
  } else if (hasClass(card, 'kg-audio-card') || hasClass(card, 'kg-video-card')) {
    become('figure', [linkWith(wordsOf('kg-audio-title')), ...caption]);
  } else if (hasClass(card, 'kg-toggle-card')) {
    become('details', [
      element('summary', [wordsOf('kg-toggle-heading-text')]),
      ...withClass('kg-toggle-content'),
    ]);
  } else if (hasClass(card, 'kg-callout-card')) {
    become('blockquote', card.children);
  } else if (hasClass(card, 'kg-signup-card')) {
    become('div', []);
  }
}
