import { Parser } from 'htmlparser2';
import { shortened } from '../text/lines';
import { BLOCK_TAGS } from './safe-html';

/** It is stored in excerpts, so it is the same in every language. */
export const SPOILER_PLACEHOLDER = '[spoiler]';
export const EXCERPT_LENGTH = 240;

/** The words of rendered HTML, with a placeholder for each spoiler. The content of `skippedTags` is left out. */
export function plainText(html: string, skippedTags: string[] = []): string {
  let text = '';
  let hiddenDepth = 0;
  const parser = new Parser({
    onopentag(name, attributes) {
      const classes = attributes.class?.split(' ') ?? [];
      const isSpoiler = classes.includes('spoiler');
      if (!hiddenDepth && isSpoiler && !classes.includes('spoiler--continued')) text += SPOILER_PLACEHOLDER;
      if (hiddenDepth || isSpoiler || skippedTags.includes(name)) hiddenDepth++;
    },
    onclosetag(name) {
      if (hiddenDepth) hiddenDepth--;
      if (name === 'br' || BLOCK_TAGS.has(name)) text += ' ';
    },
    ontext(words) {
      if (!hiddenDepth) text += words;
    },
  });
  parser.end(html);
  return text.replace(/\s{2,}|[^\S ]/g, ' ').trim();
}

/** The opening words, ending at a word where the script has spaces. */
export function excerptOf(html: string, length = EXCERPT_LENGTH): string {
  const text =
    plainText(html, ['h1', 'h2', 'h3', 'h4', 'pre', 'table', 'details', 'blockquote']) ||
    plainText(html, ['details']);
  return shortened(text, length);
}
