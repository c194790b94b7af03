import type MarkdownIt from 'markdown-it';
import { Refusal } from '../forms/refusal';
import { phrase } from '../i18n/phrase';
import { withinTime } from './time-limit';

// Closing nested tags takes time by the square of their number.
const MAX_TAGS = 10_000;
// A long address that is defined once and used thousands of times would fill the memory.
const MAX_ADDRESS_CHARACTERS = 1_000_000;
const MAX_PARTS = 20_000;
// The parser drops the rest of a text at 100 levels, and a list with its item counts as two.
const MAX_DEPTH = 40;
// For a shape that no other limit foresees. The longest honest text takes a small part of it.
const MAX_PARSING_MILLISECONDS = 2000;

/** What a text may grow to. It depends on its length, so that a short comment cannot cost what a long post does. */
export class Budget {
  private parts = 0;
  private readonly maxParts: number;
  private readonly maxHtml: number;

  constructor({ length }: string) {
    this.maxParts = Math.min(MAX_PARTS, 1000 + length);
    this.maxHtml = Math.min(2_000_000, 20_000 + 50 * length);
  }

  spendOn({ type, nesting }: MarkdownIt.Token): void {
    if (nesting < 0 || type === 'text' || type === 'inline' || ++this.parts <= this.maxParts) return;
    throw new Refusal(
      phrase('A text of this length can have at most {max} lines, table cells, links and other parts.', {
        max: this.maxParts,
      }),
    );
  }

  requireRoomFor(html: string): void {
    if (html.length <= this.maxHtml) return;
    throw new Refusal(
      phrase('A text of this length can make at most {max} characters of HTML.', { max: this.maxHtml }),
    );
  }
}

/** Counts blocks as they are made, since a table's missing cells are filled in, and can far outnumber its characters. */
export function limitedBlocks(markdown: MarkdownIt.MarkdownIt): void {
  markdown.block.State = class extends markdown.block.State {
    override push(...parameters: Parameters<MarkdownIt.StateBlock['push']>): MarkdownIt.Token {
      const token = super.push(...parameters);
      (this.env as { budget: Budget }).budget.spendOn(token);
      if (token.level > 2 * MAX_DEPTH + 1)
        throw new Refusal(phrase('Lists and quotes can be nested at most {max} deep.', { max: MAX_DEPTH }));
      return token;
    }
  };
}

/** Refuses a text that is short to type but out of all proportion to render. */
export function parseWithin(
  budget: Budget,
  markdown: MarkdownIt.MarkdownIt,
  source: string,
): MarkdownIt.Token[] {
  const blocks = withinTime(MAX_PARSING_MILLISECONDS, () => markdown.parse(source, { budget }));
  if (!blocks)
    throw new Refusal(phrase('This text takes too long to format. Please split it or simplify it.'));
  let [tags, addresses] = [0, 0];
  for (const token of blocks.flatMap((block) => block.children ?? block)) {
    if (token.type.startsWith('html_')) tags += token.content.split('<').length - 1;
    else if (!token.block) budget.spendOn(token);
    for (const [, value] of token.attrs ?? []) addresses += String(value).length;
    requireFew(tags, addresses);
  }
  return blocks;
}

function requireFew(tags: number, addresses: number): void {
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
