import { Parser } from 'htmlparser2';

/** The names that rendered HTML mentions. A quotation only repeats someone else's mentions, so it is passed over. */
export function mentionsIn(html: string): string[] {
  const names = new Set<string>();
  let quoteDepth = 0;
  let mention: string | undefined;
  const parser = new Parser({
    onopentag(name, attributes) {
      if (name === 'blockquote') quoteDepth++;
      if (name === 'a' && attributes.class === 'mention' && !quoteDepth) mention = '';
    },
    ontext(text) {
      if (mention !== undefined) mention += text;
    },
    onclosetag(name) {
      if (name === 'blockquote') quoteDepth--;
      if (mention?.startsWith('@')) names.add(mention.slice(1));
      mention = undefined;
    },
  });
  parser.end(html);
  return [...names];
}
