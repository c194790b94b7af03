import type { HLJSApi } from 'highlight.js';

// Highlighting takes time out of proportion on very long input.
const MAX_HIGHLIGHTED_LENGTH = 20_000;

let highlighter: HLJSApi | undefined;

/** The grammars take memory, so they load with the first text that needs them. */
export async function loadHighlighter(): Promise<void> {
  highlighter ??= (await import('highlight.js/lib/common')).default;
}

/** An empty result tells markdown-it to show the code as it is. */
export function highlight(code: string, language: string): string {
  if (!highlighter?.getLanguage(language) || code.length > MAX_HIGHLIGHTED_LENGTH) return '';
  return highlighter.highlight(code, { language, ignoreIllegals: true }).value;
}
