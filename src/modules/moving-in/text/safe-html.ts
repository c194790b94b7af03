import { escapeMarkup } from '../../../framework/text';
import type { Element, Node } from './html-tree';

const KEPT_ATTRIBUTES: Record<string, string[] | undefined> = {
  a: ['href'],
  abbr: ['title'],
  img: ['src', 'alt', 'width'],
  ol: ['start'],
  td: ['colspan', 'rowspan'],
  th: ['colspan', 'rowspan'],
};
const EMPTY = new Set(['br', 'hr', 'img']);
const STARTS_A_LINE = new Set(['dd', 'dt', 'li', 'tr']);
// Markdown shows a tag of over 4,000 characters as text.
const MAX_VALUE_LENGTH = 1500;

export const collapsed = (text: string): string => text.replace(/[ \t\n\r\f]+/g, ' ');

export function openingTagOf({ name, attributes }: Element): string {
  const kept = (KEPT_ATTRIBUTES[name] ?? []).map((key) => {
    const value = escapeMarkup(collapsed(attributes[key] ?? ''));
    return value && value.length <= MAX_VALUE_LENGTH ? ` ${key}="${value}"` : '';
  });
  return `<${name}${kept.join('')}>`;
}

/** For what Markdown has no way to say. It has no empty line, which would end the HTML. */
export function htmlOf(node: Node, isPreformatted = false): string {
  if (typeof node === 'string')
    return isPreformatted ? escapeMarkup(node).replace(/\r\n?|\n/g, '&#10;') : collapsed(escapeMarkup(node));
  const { name, children } = node;
  if (name === 'anchor') return `<span id="${escapeMarkup(collapsed(node.attributes.id ?? ''))}"></span>`;
  if (EMPTY.has(name)) return openingTagOf(node);
  const inside = children.map((child) => htmlOf(child, isPreformatted || name === 'pre')).join('');
  if (name === 'spoiler') return `<span class="spoiler" tabindex="0">${inside}</span>`;
  const start = STARTS_A_LINE.has(name) && !isPreformatted ? '\n' : '';
  return `${start}${openingTagOf(node)}${inside}</${name}>`;
}
