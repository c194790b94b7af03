import { anchorOf } from '../../../framework/text';
import { percentDecoded } from '../reading/values';
import { type Element, elementsIn, isBlock, type Node, textOf, wrapsBlocks } from './html-tree';

const MAX_NAME_LENGTH = 200;

const nameOf = ({ name, attributes }: Element): string | undefined =>
  attributes.id ?? (name === 'a' ? attributes.name : undefined);

/**
 * Markdown has no place for an id, so each that a link may lead to becomes an `anchor` element before the next
 * words. Those are the ones that the text itself links to, and those of headings, which other texts may.
 */
export function withAnchorElements(tree: Node[]): Node[] {
  const linked = new Set(
    elementsIn(tree).flatMap(({ attributes: { href } }) =>
      href?.startsWith('#') ? percentDecoded(href.slice(1)) : [],
    ),
  );
  const waiting: Element[] = [];

  const note = (element: Element): void => {
    const id = nameOf(element);
    if (!id || id.length > MAX_NAME_LENGTH) return;
    // A heading gets an id from its words anyway.
    const isWanted = /^h\d$/.test(element.name)
      ? anchorOf(id) !== anchorOf(textOf(element.children))
      : linked.has(id);
    if (isWanted) waiting.push({ name: 'anchor', attributes: { id }, children: [] });
  };
  const visit = (nodes: Node[]): Node[] =>
    nodes.flatMap((node) => {
      if (typeof node !== 'string' && node.name !== 'pre' && (isBlock(node) || wrapsBlocks(node))) {
        note(node);
        return { ...node, children: visit(node.children) };
      }
      const elements = elementsIn([node]);
      elements.forEach(note);
      const isSeen = textOf([node]).trim() !== '' || elements.some(({ name }) => name === 'img');
      return isSeen ? [...waiting.splice(0), node] : node;
    });
  return [...visit(tree), ...waiting];
}
