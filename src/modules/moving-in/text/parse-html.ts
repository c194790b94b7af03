import { Parser } from 'htmlparser2';
import { oneLine } from '../../../framework/text';
import { BLOCKS, type Element, hasClass, type Node, textOf } from './html-tree';
import { linkTo, type Player, playerKeptIn, sourceOf } from './players';
import { SPOILER_END, SPOILER_START, withSpoilers } from './spoilers';

const setOf = (names: string): Set<string> => new Set(names.split(/\s+/));

const INLINES = setOf('a abbr br cite code del em img ins kbd mark q samp small strong sub sup u var');
const SECTIONS = setOf(
  'address article aside center fieldset footer form header hgroup legend main nav section',
);
const PLAYERS = setOf('audio embed iframe object video');
const UNSEEN = setOf('canvas head math noscript script select style svg template textarea title');
const MEANINGLESS =
  setOf(`area base bdi bdo big blink body button col colgroup data font html input label link
  map marquee menu meta nobr optgroup option param path picture rp rt ruby source span tbody tfoot thead time track
  wbr`);
const SYNONYMS = new Map(
  Object.entries({
    acronym: 'abbr',
    b: 'strong',
    dfn: 'em',
    i: 'em',
    s: 'del',
    strike: 'del',
    tt: 'code',
    ...Object.fromEntries([...SECTIONS].map((name) => [name, 'div'])),
  }),
);
const KNOWN = new Set([...BLOCKS, ...INLINES, ...PLAYERS, ...UNSEEN, ...MEANINGLESS, ...SYNONYMS.keys()]);

// Deeper than this an element gives up its form and keeps its words, as Markdown nests only so far.
const MAX_DEPTH = 30;
// The parser's time grows by the square of the number of open elements, so past this they are all closed.
const MAX_OPEN = 500;
const PIECES = /[^]{1,2000}[^<]*/g;
// Far more than any title, name or summary can keep.
const MAX_LINE_LENGTH = 50_000;
// A browser would make `®ion` of the end of `?a=1&region`, which the old site did not let it.
const BARE_AMPERSAND = /&(?!#|\w{1,32};|nbsp)/g;

type Closer = (() => void) | undefined;

/** The words of a title or a name that another site kept as HTML. */
export const lineOf = (html: string): string =>
  oneLine(/[<&]/.test(html) ? textOf(withSpoilers(parseHtml(html.slice(0, MAX_LINE_LENGTH)))) : html);

/**
 * Reads any HTML into a tree of the elements that a text here can have. A player becomes a link to what it
 * plays, and what only looks like a tag, such as `<Player2>`, is text. Spoilers are marked for `withSpoilers`.
 */
export function parseHtml(html: string): Node[] {
  const builder = new TreeBuilder();
  const closers: Closer[] = [];
  const parser = new Parser({
    onopentag: (name, attributes) => closers.push(builder.start(SYNONYMS.get(name) ?? name, attributes)),
    onclosetag: () => closers.pop()?.(),
    ontext: (text) => builder.addText(text),
  });
  for (const [piece] of withoutFalseTags(html).replace(BARE_AMPERSAND, '&amp;').matchAll(PIECES)) {
    parser.write(piece);
    if (closers.length <= MAX_OPEN) continue;
    parser.end();
    parser.reset();
  }
  parser.end();
  return builder.root.children;
}

/** A name with a hyphen or a colon is a widget's or a word processor's. */
function withoutFalseTags(html: string): string {
  return html
    .replace(/<(\/?)spoiler(?:\s[^<>]*)?>/gi, (_, slash: string) => {
      const mark = slash ? SPOILER_END : SPOILER_START;
      return `<${mark}></${mark}>`;
    })
    .replace(/<(\/?)([a-z][^\s/<>]*)/gi, (tag, slash: string, name: string) =>
      KNOWN.has(name.toLowerCase()) || /^\w+[-:][\w-]+$/.test(name) ? tag : `&lt;${slash}${name}`,
    );
}

class TreeBuilder {
  readonly root: Element = { name: '', attributes: {}, children: [] };
  private readonly open = [this.root];
  private unseenDepth = 0;
  private player?: Player;

  /** Gives what is to be done where the element ends. */
  start(name: string, attributes: Element['attributes']): Closer {
    if (this.unseenDepth > 0 || UNSEEN.has(name)) {
      this.unseenDepth++;
      return () => this.unseenDepth--;
    }
    if (this.player) return this.startInPlayer(this.player, name, attributes);
    this.player = PLAYERS.has(name) ? { address: sourceOf(attributes) } : playerKeptIn(attributes);
    if (this.player) return () => this.endPlayer();
    if (name === SPOILER_START || name === SPOILER_END) {
      this.mark(name);
      return undefined;
    }
    const element: Element = { name, attributes, children: [] };
    if (name === 'img') attributes.src = sourceOf(attributes);
    if (!hasClass(element, 'spoiler')) return this.startElement(element);
    this.mark(SPOILER_START);
    const close = this.startElement(element);
    return () => {
      close?.();
      this.mark(SPOILER_END);
    };
  }

  addText(text: string): void {
    if (this.unseenDepth > 0) return;
    if (!this.player) this.append(text);
    else if (this.player.link?.isOpen) this.player.link.words += text;
  }

  private startElement(element: Element): Closer {
    const { name, attributes } = element;
    if (!BLOCKS.has(name) && !INLINES.has(name)) {
      // It leaves only its id behind, for links to lead to.
      if (attributes.id) this.append({ name: 'a', attributes: { id: attributes.id }, children: [] });
      return undefined;
    }
    if (this.open.length > MAX_DEPTH && name !== 'img') {
      if (BLOCKS.has(name) || name === 'br') this.append(' ');
      return undefined;
    }
    this.append(element);
    this.open.push(element);
    return () => this.open.pop();
  }

  private startInPlayer(player: Player, name: string, attributes: Element['attributes']): Closer {
    player.address ??= sourceOf(attributes);
    if (name !== 'a' || !attributes.href || player.link) return undefined;
    const link = { address: attributes.href, words: '', isOpen: true };
    player.link = link;
    return () => (link.isOpen = false);
  }

  private endPlayer(): void {
    for (const node of linkTo(this.player ?? {})) this.append(node);
    this.player = undefined;
  }

  private mark(name: string): void {
    this.append({ name, attributes: {}, children: [] });
  }

  private append(node: Node): void {
    const { children } = this.open.at(-1) ?? this.root;
    const last = children.at(-1);
    if (typeof node === 'string' && typeof last === 'string') children[children.length - 1] = last + node;
    else children.push(node);
  }
}
