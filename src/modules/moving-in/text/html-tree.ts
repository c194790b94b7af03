import { SPOILER_PLACEHOLDER } from '../../../framework/markup';

export interface Element {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Node[];
}

export type Node = Element | string;

export const BLOCKS = new Set(
  'blockquote caption dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre summary table td th tr ul'.split(
    ' ',
  ),
);

export const isBlock = (node: Node): node is Element => typeof node !== 'string' && BLOCKS.has(node.name);

export const wrapsBlocks = ({ name, children }: Element): boolean =>
  name !== 'a' && elementsIn(children).some(isBlock);

export const hasClass = ({ attributes }: Element, name: string): boolean =>
  attributes.class?.split(/\s+/).includes(name) ?? false;

export function textOf(nodes: Node[]): string {
  return nodes
    .map((node) => {
      if (typeof node === 'string') return node;
      if (node.name === 'spoiler') return SPOILER_PLACEHOLDER;
      return node.name === 'br' ? '\n' : textOf(node.children) + (isBlock(node) ? '\n' : '');
    })
    .join('');
}

/** Each element, before those inside it. */
export function elementsIn(nodes: Node[], found: Element[] = []): Element[] {
  for (const node of nodes) {
    if (typeof node === 'string') continue;
    found.push(node);
    elementsIn(node.children, found);
  }
  return found;
}
