import type MarkdownIt from 'markdown-it';
import { Refusal } from '../forms/refusal';
import { phrase } from '../i18n/phrase';

// Closing nested tags takes time by the square of their number.
const MAX_TAGS = 10_000;
// A long address that is defined once and used thousands of times would fill the memory.
const MAX_ADDRESS_CHARACTERS = 1_000_000;

/** Refuses a text that is short to type but out of all proportion to render. */
export function requireReasonable(blocks: MarkdownIt.Token[]): void {
  let [tags, addresses] = [0, 0];
  for (const { type, content, attrs } of blocks.flatMap((block) => block.children ?? block)) {
    if (type.startsWith('html_')) tags += content.split('<').length - 1;
    for (const [, value] of attrs ?? []) addresses += String(value).length;
  }
  if (tags > MAX_TAGS)
    throw new Refusal(phrase('A text can have at most {max} HTML tags.', { max: MAX_TAGS }));
  if (addresses > MAX_ADDRESS_CHARACTERS) {
    throw new Refusal(
      phrase('The links of a text can have at most {max} characters in all.', {
        max: MAX_ADDRESS_CHARACTERS,
      }),
    );
  }
}
