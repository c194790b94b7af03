import type MarkdownIt from 'markdown-it';

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

/** A block runs the way of its first letter, so that an Arabic list has its bullets on the right. */
export function direction(markdown: MarkdownIt.MarkdownIt): void {
  markdown.core.ruler.push('direction', ({ src, tokens }) => {
    if (!RIGHT_TO_LEFT.test(src)) return;
    const open: { token: MarkdownIt.Token; dir?: string }[] = [];
    for (const token of tokens) {
      if (token.nesting > 0) open.push({ token });
      if (token.nesting < 0) open.pop();
      const words = token.children?.filter(({ type }) => type === 'text').map(({ content }) => content);
      const letter = /\p{L}/u.exec(words?.join('') ?? '')?.[0];
      if (!letter) continue;
      for (const [index, block] of open.entries()) {
        if (block.dir) continue;
        block.dir = RIGHT_TO_LEFT.test(letter) ? 'rtl' : 'ltr';
        if (block.dir !== (open[index - 1]?.dir ?? 'ltr')) block.token.attrSet('dir', block.dir);
      }
    }
  });
}
