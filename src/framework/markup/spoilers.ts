import type MarkdownIt from 'markdown-it';

type Token = MarkdownIt.Token;

/** Where a `||` stands: in which block, and at which of its children. */
interface Bars {
  block: number;
  child: number;
  canOpen: boolean;
  canClose: boolean;
}

const LONGEST_ADDRESS = 8000;
const WHOLE_BLOCKS = ['fence', 'code_block', 'html_block'];

/** `||text||` is hidden until it is clicked or focused. It may hold emphasis and links, and go on over several blocks. */
export function spoilers(markdown: MarkdownIt.MarkdownIt): void {
  endAddressesAtBars(markdown.linkify);
  // Before references and links are looked for in the text, and before escaped bars join it.
  markdown.core.ruler.after('inline', 'spoilers', (state) => {
    if (!state.src.includes('|')) return;
    const pairs = paired(state.tokens.map((token, block) => barsIn(token, block, state)));
    if (pairs.length > 0) state.tokens = wrapped(state, pairs);
  });
}

function endAddressesAtBars(linkify: MarkdownIt.MarkdownIt['linkify']): void {
  const matchAtStart = linkify.matchAtStart.bind(linkify);
  linkify.matchAtStart = (text) => {
    // It is given all the rest of the paragraph, for each address in it.
    const bars = text.slice(0, LONGEST_ADDRESS).indexOf('||');
    return matchAtStart(bars < 0 ? text : text.slice(0, bars));
  };
}

/** Makes each `||` of a block a child of its own, and says where they are. */
function barsIn(token: Token, block: number, state: MarkdownIt.StateCore): Bars[] {
  if (!token.children || !token.content.includes('||')) return [];
  const children = token.children.flatMap((child) => {
    if (child.type !== 'text') return child;
    const pieces = child.content.split(/(\|\|)/).filter(Boolean);
    return pieces.map((content) =>
      Object.assign(new state.Token('text', '', 0), { content, level: child.level }),
    );
  });
  token.children = children;
  return children.flatMap(({ type, content }, child) => {
    if (type !== 'text' || content !== '||') return [];
    const [before, after] = [children[child - 1], children[child + 1]];
    const canOpen = !before || !(after?.type === 'text' && /^\s/.test(after.content));
    const canClose = !after || (before && !(before.type === 'text' && /\s$/.test(before.content)));
    return { block, child, canOpen, canClose: Boolean(canClose) };
  });
}

/** Within a block any two pair up. From one block to another they must touch their text, unlike those of `a || b`. */
function paired(blocks: Bars[][]): [Bars, Bars][] {
  const pairs: [Bars, Bars][] = [];
  let opener: Bars | undefined;
  for (const all of blocks) {
    const isOneLeftOver = all.length % 2 === 1;
    for (const bars of all) {
      const closes =
        opener?.block === bars.block
          ? bars.child > opener.child + 1
          : opener?.canOpen && bars.canClose && (isOneLeftOver || !bars.canOpen);
      if (opener && closes) pairs.push([opener, bars]);
      if (closes) opener = undefined;
      else if (bars.canOpen || !isOneLeftOver || all.length > 1) opener = bars;
    }
  }
  return pairs;
}

function wrapped(state: MarkdownIt.StateCore, pairs: [Bars, Bars][]): Token[] {
  const { tokens } = state;
  const replacements = new Map<Token, Token[]>();
  for (const [opener, closer] of pairs) {
    let className = 'spoiler';
    const hide = (tag: string, first: Token, last: Token): void => {
      const open = Object.assign(new state.Token('spoiler_open', tag, 1), { level: first.level });
      open.attrs = Object.entries({ class: className, tabindex: '0' });
      className = 'spoiler spoiler--continued';
      replacements.set(first, [open, first]);
      replacements.set(last, [
        ...(replacements.get(last) ?? [last]),
        new state.Token('spoiler_close', tag, -1),
      ]);
    };
    for (const { block, child } of [opener, closer])
      replacements.set(tokens[block]?.children?.[child] as Token, []);
    for (let block = opener.block; block <= closer.block; block++) {
      const token = tokens[block] as Token;
      if (WHOLE_BLOCKS.includes(token.type)) hide('div', token, token);
      const from = block === opener.block ? opener.child + 1 : 0;
      const inside = token.children?.slice(from, block === closer.block ? closer.child : undefined) ?? [];
      for (const [first, last] of balancedRuns(inside)) hide('span', first, last);
    }
  }
  const replaced = (all: Token[]): Token[] => all.flatMap((token) => replacements.get(token) ?? token);
  for (const token of tokens) token.children &&= replaced(token.children);
  return replaced(tokens);
}

/** The stretches between the tags whose other half lies outside, as in `||a *b|| c*`. A span cannot cross those. */
function balancedRuns(tokens: Token[]): [first: Token, last: Token][] {
  const [unclosed, unopened]: [number[], number[]] = [[], []];
  for (const [index, token] of tokens.entries()) {
    if (nestingOf(token) > 0) unclosed.push(index);
    else if (nestingOf(token) < 0 && unclosed.pop() === undefined) unopened.push(index);
  }
  return [...unopened, ...unclosed, tokens.length].flatMap((end, index, ends) => {
    const run = tokens.slice((ends[index - 1] ?? -1) + 1, end).filter(({ type }) => type !== 'softbreak');
    return run[0] ? [[run[0], run.at(-1) ?? run[0]]] : [];
  });
}

function nestingOf({ type, content, nesting }: Token): number {
  if (type !== 'html_inline' || /^<(br|hr|img)\b/i.test(content)) return nesting;
  return content.startsWith('</') ? -1 : 1;
}
