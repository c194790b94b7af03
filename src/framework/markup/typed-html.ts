import type MarkdownIt from 'markdown-it';
import { ruleNamed } from './rule-named';
import { BLOCK_TAGS, safeTagLength } from './safe-html';

const HTML_RULES = { block: 'html_block', inline: 'html_inline' } as const;

/** Keeps the safe subset of HTML. Any other tag, such as `<Player2>`, is ordinary text. */
export function typedHtml(markdown: MarkdownIt.MarkdownIt): void {
  const [block, inline] = [
    ruleNamed(markdown.block.ruler, HTML_RULES.block),
    ruleNamed(markdown.inline.ruler, HTML_RULES.inline),
  ];

  markdown.block.ruler.at(
    HTML_RULES.block,
    (state, line, end, silent) => {
      const start = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
      return (
        state.src[start] === '<' && startsBlock(state.src.slice(start)) && block(state, line, end, silent)
      );
    },
    { alt: ['paragraph', 'reference', 'blockquote'] },
  );

  markdown.inline.ruler.at(
    HTML_RULES.inline,
    (state, silent) =>
      state.src[state.pos] === '<' && safeTagLength(state.src.slice(state.pos)) > 0 && inline(state, silent),
  );

  markdown.renderer.rules.html_block = (tokens, index) => escapeOtherTags(tokens[index]?.content ?? '');
}

function startsBlock(text: string): boolean {
  const name = /^<\/?(\w+)/.exec(text)?.[1]?.toLowerCase() ?? '';
  return safeTagLength(text) > 0 && (BLOCK_TAGS.has(name) || /^<[^>]*>[ \t]*(\n|$)/.test(text));
}

function escapeOtherTags(html: string): string {
  let tagEnd = 0;
  return html.replace(/</g, (bracket, position: number) => {
    if (position < tagEnd) return bracket;
    tagEnd = position + safeTagLength(html.slice(position));
    return tagEnd > position ? bracket : '&lt;';
  });
}
