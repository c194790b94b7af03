import { Parser } from 'htmlparser2';
import { SPOILER_PLACEHOLDER } from '../../framework/markup';
import { escapeMarkup } from '../../framework/text';

const ADDRESS_ATTRIBUTES = ['href', 'src'];

/** Rendered HTML for a reader that has neither the site's address nor its styles, which hide spoilers. */
export function portableHtml(html: string, pageUrl: string): string {
  let portable = '';
  let hiddenDepth = 0;
  const parser = new Parser({
    onopentag(name, attributes) {
      const isSpoiler = attributes.class?.split(' ').includes('spoiler');
      if (!hiddenDepth && isSpoiler) portable += SPOILER_PLACEHOLDER;
      if (hiddenDepth || isSpoiler) hiddenDepth++;
      else portable += `<${name}${attributesOf(attributes, pageUrl)}>`;
    },
    onclosetag(name, isImplied) {
      if (hiddenDepth) hiddenDepth--;
      // Sanitised HTML closes every tag that can be closed.
      else if (!isImplied) portable += `</${name}>`;
    },
    ontext(text) {
      if (!hiddenDepth) portable += escapeMarkup(text);
    },
  });
  parser.end(html);
  return portable;
}

function attributesOf(attributes: Record<string, string>, pageUrl: string): string {
  return Object.entries(attributes)
    .map(([name, value]) => {
      // They hold relative addresses, and suit only the site's own layout.
      if (name === 'srcset' || name === 'sizes') return '';
      if (!ADDRESS_ATTRIBUTES.includes(name)) return ` ${name}="${escapeMarkup(value)}"`;
      return URL.canParse(value, pageUrl) ? ` ${name}="${escapeMarkup(new URL(value, pageUrl).href)}"` : '';
    })
    .join('');
}
