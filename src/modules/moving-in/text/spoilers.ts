import type { Element, Node } from './html-tree';

/** Empty elements that mark where a spoiler starts and ends, as it may do in the middle of any other element. */
export const SPOILER_START = 'spoiler-start';
export const SPOILER_END = 'spoiler-end';

const WITHIN_A_LINE = /^(a|abbr|cite|code|del|em|img|ins|kbd|mark|q|samp|small|strong|sub|sup|u|var)$/;

/** Puts each stretch of a line that lies between the marks into a `spoiler` element. */
export function withSpoilers(nodes: Node[], state = { depth: 0 }): Node[] {
  const result: Node[] = [];
  for (const node of nodes) {
    if (typeof node !== 'string' && isMark(node))
      state.depth = Math.max(0, state.depth + (node.name === SPOILER_START ? 1 : -1));
    else if (state.depth > 0 && staysInLine(node)) hide(node, result);
    else result.push(typeof node === 'string' ? node : withSpoilersInside(node, state));
  }
  return result;
}

function withSpoilersInside(element: Element, state: { depth: number }): Element {
  const isSpoiled = element.name === 'pre' && (state.depth > 0 || hasMark(element));
  const children = withSpoilers(element.children, state);
  // Nothing inside a block of code can be hidden, so all of it is folded away.
  return isSpoiled ? { name: 'details', attributes: {}, children: [element] } : { ...element, children };
}

function hide(node: Node, line: Node[]): void {
  const last = line.at(-1);
  if (typeof last === 'object' && last.name === 'spoiler') last.children.push(node);
  else if (typeof node === 'string' && node.trim() === '') line.push(node);
  else line.push({ name: 'spoiler', attributes: {}, children: [node] });
}

const isMark = ({ name }: Element): boolean => name === SPOILER_START || name === SPOILER_END;

const hasMark = (node: Node): boolean =>
  typeof node !== 'string' && (isMark(node) || node.children.some(hasMark));

const staysInLine = (node: Node): boolean =>
  typeof node === 'string' || (WITHIN_A_LINE.test(node.name) && node.children.every(staysInLine));
