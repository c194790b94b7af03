import type MarkdownIt from 'markdown-it';
import { withinTime } from './time-limit';

// For all the code of one text. Some grammars take time by the square of a word's length.
const MAX_CHARACTERS = 20_000;
const MAX_MILLISECONDS = 200;

interface Highlighted {
  html?: string;
}

const languageOf = ({ info }: MarkdownIt.Token): string => info.trim().split(/\s/, 1)[0] ?? '';

/** Shows a fenced block as `highlight` has left it, or else plain. */
export function highlightedCode(markdown: MarkdownIt.MarkdownIt): void {
  const plain = markdown.renderer.rules.fence;
  markdown.renderer.rules.fence = (tokens, index, options, ...rest) => {
    const { html = '' } = (tokens[index]?.meta ?? {}) as Highlighted;
    return plain?.(tokens, index, { ...options, highlight: () => html }, ...rest) ?? '';
  };
}

/** Highlights as much of a text's code as the limits allow. */
export async function highlight(tokens: MarkdownIt.Token[]): Promise<void> {
  const named = tokens.filter((token) => token.type === 'fence' && languageOf(token));
  if (named.length === 0) return;
  // The grammars take memory, so they load with the first text that needs them.
  const { default: highlighter } = await import('highlight.js/lib/common');
  const fences = named.filter((fence) => highlighter.getLanguage(languageOf(fence)));
  // A grammar is compiled at its first use, which must not be cut short.
  for (const language of new Set(fences.map(languageOf))) highlighter.highlight('', { language });
  let room = MAX_CHARACTERS;
  withinTime(MAX_MILLISECONDS, () => {
    for (const fence of fences) {
      if (fence.content.length > room) continue;
      room -= fence.content.length;
      const { value } = highlighter.highlight(fence.content, {
        language: languageOf(fence),
        ignoreIllegals: true,
      });
      fence.meta = { html: value } satisfies Highlighted;
    }
  });
}
