import { type Element, isBlock, type Node, textOf } from './html-tree';
import { collapsed, htmlOf, openingTagOf } from './safe-html';

const MARKS: Record<string, string | undefined> = { strong: '**', em: '*', del: '~~' };
const WEB_ADDRESS = /(https?:\/\/[\w-][^\s<>"\\]{0,2000}[^\s<>"\\.,;:!?'’”)\]*_])/;
const MEANS_SOMETHING =
  /[\\*[\]`|~<]|(?<![\p{L}\p{N}])_|(?<![A-Za-z\d])@|_(?![\p{L}\p{N}])|&(?=#?\w{1,32};)|(?<=\/)\/|!$/gu;
const STARTS_WITH_A_WORD = /^[\p{L}\p{N}]/u;
const ENDS_WITH_A_WORD = /[\p{L}\p{N}]$/u;
// Wider pictures fill the column anyway.
const MAX_KEPT_WIDTH = 400;

const escaped = (text: string): string => text.replace(MEANS_SOMETHING, '\\$&');

/** One line of Markdown that shows these words, and nothing that the author did not mean. */
export function inlineMarkdown(nodes: Node[], within: string[] = []): string {
  return nodes
    .map((node, index) =>
      typeof node === 'string'
        ? fromText(collapsed(node), within)
        : fromElement(node, within, { before: nodes[index - 1] ?? ' ', after: nodes[index + 1] ?? ' ' }),
    )
    .join('');
}

/** A bare address becomes a link, inside which a backslash would be part of the address. */
function fromText(text: string, within: string[]): string {
  if (within.includes('a') || !text.includes('://')) return escaped(text);
  return text
    .split(WEB_ADDRESS)
    .map((part, index) => (index % 2 === 1 ? linkOf(escaped(part), part, part) : escaped(part)))
    .join('');
}

function fromElement(element: Element, within: string[], neighbours: { before: Node; after: Node }): string {
  const { name, attributes, children } = element;
  if (name === 'br') return '<br>';
  if (name === 'img') return imageOf(element);
  if (name === 'anchor') return htmlOf(element);
  const inside = inlineMarkdown(children, [...within, name]);
  if (isBlock(element)) return ` ${inside} `;
  if (inside.trim() === '') return inside;
  if (name === 'spoiler') return inside.replace(/\S(?:[^]*\S)?/, '||$&||');
  if (name === 'a' && attributes.href && !within.includes('a'))
    return linkOf(inside, attributes.href, textOf(children));
  if (name === 'a') return `<span>${inside}</span>`;

  // Whether a mark opens or closes depends on what stands beside it. Where there is doubt, a tag is used.
  const { before, after } = neighbours;
  const standsApart = typeof before === 'string' && /[\s(“]$/.test(before) && typeof after === 'string';
  const [code] = children;
  if (name === 'code' && standsApart && children.length === 1 && typeof code === 'string')
    if (!code.includes('`') && code === code.trim()) return `\`${collapsed(code)}\``;
  const mark = within.includes(name) ? undefined : MARKS[name];
  if (mark && standsApart && STARTS_WITH_A_WORD.test(inside))
    if (ENDS_WITH_A_WORD.test(inside) || (/[.,:;?]$/.test(inside) && after.startsWith(' ')))
      return `${mark}${inside}${mark}`;
  return `${openingTagOf(element)}${inside}</${name}>`;
}

function linkOf(label: string, address: string, words: string): string {
  // An address in angle brackets is shown decoded, so it serves only where there is nothing to decode.
  const isPlain =
    words === address && /^https?:\/\/[\w./?=&#:+,@~-]+$/.test(address) && !/xn--/i.test(address);
  return isPlain && !label.includes('![') ? `<${address}>` : `[${label}](${destinationOf(address)})`;
}

function imageOf(image: Element): string {
  const { src, alt = '', width } = image.attributes;
  if (!src) return escaped(collapsed(alt));
  if (Number(width) > 0 && Number(width) <= MAX_KEPT_WIDTH) return openingTagOf(image);
  return `![${escaped(collapsed(alt).trim())}](${destinationOf(src)})`;
}

function destinationOf(address: string): string {
  return address
    .replace(/[\s\p{Cc}<>\\`|"[\]]/gu, encodeURIComponent)
    .replace(/[()]|&(?=#?\w{1,32};)/g, '\\$&');
}
