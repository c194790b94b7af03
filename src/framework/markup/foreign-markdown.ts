import MarkdownIt from 'markdown-it';
import { Budget, limitedBlocks, parseWithin } from './limits';

let markdown: MarkdownIt.MarkdownIt | undefined;

/** For another program's Markdown: within the limits of any text, but without this site's additions, and not sanitised. */
export function unsafeHtmlOf(source: string): string {
  markdown ??= new MarkdownIt({ html: true }).use(limitedBlocks);
  const budget = new Budget(source);
  const html = markdown.renderer.render(parseWithin(budget, markdown, source), markdown.options, {});
  budget.requireRoomFor(html);
  return html;
}
