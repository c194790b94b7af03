import { unescape } from 'node:querystring';
import { anchorOf } from '../text/slug';
import { plainText } from './plain-text';

// Sanitised HTML is regular: no `<`, `>` or `"` stands inside an attribute's value, and no `<` in a text.
const HEADING_WITHOUT_ID = /<(h[1-6])((?![^<>]* id=")[^<>]*)>(?=([^]{0,2000}?)<\/?h[1-6]\b)/g;
const ID = /(<[^<>]* id=")([^"]*)/g;
const LINK_WITHIN = /(<a (?:[^<>]* )?href="#)([^"]+)/g;

/** Gives each heading of sanitised HTML an id, and points links such as `#installing` at them. It can be repeated. */
export function withAnchors(html: string): string {
  const uses = new Map<string, number>();
  const anchored = html
    .replace(HEADING_WITHOUT_ID, (_, name: string, attributes: string, inside: string) => {
      return `<${name}${attributes} id="${anchorOf(plainText(inside))}">`;
    })
    .replace(ID, (_, start: string, wanted: string) => {
      // Numbered as on GitHub, so that a table of contents from there works.
      let id = wanted;
      while (uses.has(id)) {
        const number = (uses.get(wanted) ?? 0) + 1;
        uses.set(wanted, number);
        id = `${wanted}-${number}`;
      }
      uses.set(id, 0);
      return start + id;
    });
  return anchored.replace(LINK_WITHIN, (link, start: string, name: string) => {
    const id = anchorOf(unescape(name));
    return uses.has(id) && !uses.has(unescape(name)) ? start + encodeURIComponent(id) : link;
  });
}
