import { type Element, elementsIn, isBlock, type Node, textOf, wrapsBlocks } from './html-tree';
import { inlineMarkdown } from './inline-markdown';
import { htmlOf } from './safe-html';

const STARTS_A_BLOCK = /^(?:[#>+=:-]|\d+[.)](?= |$))/;
const LONE_TAG = /^<[^<>]*>$/;
const LANGUAGE = /(?:\blang(?:uage)?-|\bbrush: ?)([\w+#-]{1,30})/;

/** Markdown that shows the same words in the same form. Where it has no form for them, it holds safe HTML. */
export const markdownOf = (nodes: Node[]): string => blocksOf(nodes).join('\n\n');

function blocksOf(nodes: Node[]): string[] {
  const blocks: string[][] = [];
  let inline: Node[] = [];
  for (const node of nodes) {
    if (typeof node !== 'string' && (isBlock(node) || wrapsBlocks(node))) {
      blocks.push(paragraphsOf(inline), fromBlock(node));
      inline = [];
    } else inline.push(node);
  }
  return [...blocks, paragraphsOf(inline)].flat().filter(Boolean);
}

function fromBlock(element: Element): string[] {
  const { name, children } = element;
  if (/^h\d$/.test(name)) return [headingOf(element)];
  switch (name) {
    case 'blockquote':
      return [markdownOf(children).replace(/(?<=^|\n)(?!$)/g, '> ')];
    case 'ul':
    case 'ol':
      return [listOf(element)];
    case 'pre':
      return [codeOf(element)];
    case 'hr':
      return ['___'];
    case 'table':
      return [tableOf(element) ?? htmlOf(element)];
    case 'dl':
    case 'figcaption':
    case 'summary':
      return [htmlOf(element)];
    case 'details':
      return ['<details>', ...blocksOf(children), '</details>'];
    case 'figure':
      return children.some((child) => isNamed(child, 'figcaption'))
        ? ['<figure>', ...blocksOf(children), '</figure>']
        : blocksOf(children);
    default:
      return blocksOf(children);
  }
}

const isNamed = (node: Node, ...names: string[]): node is Element =>
  typeof node !== 'string' && names.includes(node.name);

/** One line break stays one, and two in a row end the paragraph. */
function paragraphsOf(nodes: Node[]): string[] {
  const lines: Node[][] = [[]];
  for (const node of nodes) {
    if (isNamed(node, 'br')) lines.push([]);
    else lines.at(-1)?.push(node);
  }
  const paragraphs: string[][] = [[]];
  for (const line of lines.map((each) => inlineMarkdown(each).trim())) {
    if (line) paragraphs.at(-1)?.push(line.replace(STARTS_A_BLOCK, escapeLast));
    // A tag alone on the first line would make HTML of the lines after it.
    if (!line || LONE_TAG.test(line)) paragraphs.push([]);
  }
  return paragraphs.map((paragraph) => paragraph.join('  \n'));
}

const escapeLast = (text: string): string => `${text.slice(0, -1)}\\${text.slice(-1)}`;

function headingOf({ name, children }: Element): string {
  const words = inlineMarkdown(children).trim().replace(/#$/, '\\#');
  return words && `${'#'.repeat(Number(name[1]))} ${words}`;
}

function listOf({ name, attributes, children }: Element): string {
  const items: string[][] = [];
  for (const child of children) {
    const blocks = blocksOf([child]);
    const last = items.at(-1);
    // Old editors put a list inside a list beside its item.
    if (last && isNamed(child, 'ul', 'ol')) last.push(...blocks);
    else if (blocks.length > 0) items.push(blocks);
  }
  const first = /^\d{1,6}$/.test(attributes.start ?? '') ? Number(attributes.start) : 1;
  return items
    .map((blocks, index) => {
      const marker = name === 'ol' ? `${first + index}. ` : '- ';
      const text = blocks.map((block, at) => gapBetween(blocks[at - 1], block) + block).join('');
      return marker + text.replace(/\n(?!\n)/g, `\n${' '.repeat(marker.length)}`);
    })
    .join('\n');
}

/** An empty line before an inner list would spread the whole list out. */
function gapBetween(before: string | undefined, block: string): string {
  if (before === undefined) return '';
  return /^(-|1\.) /.test(block) && !/[>|]$/.test(before) ? '\n' : '\n\n';
}

function codeOf(element: Element): string {
  const code = textOf(element.children).replace(/\r\n?/g, '\n').replace(/^\n/, '').trimEnd();
  const classes = [element, ...elementsIn(element.children)].map(({ attributes }) => attributes.class);
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return code && `${fence}${LANGUAGE.exec(classes.join(' '))?.[1] ?? ''}\n${code}\n${fence}`;
}

/** Only a plain grid with one row of headings can be a Markdown table. */
function tableOf({ children }: Element): string | undefined {
  const filled = (nodes: Node[]): Node[] => nodes.filter((node) => typeof node !== 'string' || node.trim());
  const rows = filled(children).map((row, index) =>
    isNamed(row, 'tr') ? filled(row.children).map((cell) => cellOf(cell, index === 0 ? 'th' : 'td')) : [],
  );
  const [head = [], ...body] = rows;
  if (head.length === 0 || rows.some((row) => row.length !== head.length || row.includes(undefined)))
    return undefined;
  return [head, head.map(() => '---'), ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function cellOf(cell: Node, name: string): string | undefined {
  if (!isNamed(cell, name) || cell.attributes.colspan || cell.attributes.rowspan) return undefined;
  const words = inlineMarkdown(cell.children).trim();
  return words.includes('|') || elementsIn(cell.children).some(isBlock) ? undefined : words;
}
