import { fold, MAX_TITLE_LENGTH } from '../../../framework';
import { characterCount } from '../../../framework/text';

/** A `[[link]]` as the Markdown pipeline writes it, up to the end of its opening tag. */
const WIKI_LINK = /<a class="reference" href="\/manual\/pages\/([^"<>]+)">/g;

export const isTitle = (text: string): boolean =>
  fold(text) !== '' && characterCount(text) <= MAX_TITLE_LENGTH && !/\p{Cc}/u.test(text);

/**
 * Reads `Page#Heading`, or `#Heading` with an empty title, for a link that no page has as its whole title.
 * With a space beside it, as in `C# tips` or `Issue #5`, the sign is part of a title.
 */
export function sectionIn(linked: string): { title: string; heading: string } | undefined {
  const [, title = '', heading] = /^(.*\S)?#([^\s#][^#]*)$/su.exec(linked) ?? [];
  return heading && (!title || isTitle(title)) ? { title, heading } : undefined;
}

export function titlesLinkedIn(html: string): string[] {
  return [...html.matchAll(WIKI_LINK)].flatMap(([, segment = '']) => titleIn(segment) ?? []);
}

/** `rewrite` gives another opening tag for a link, or nothing to leave it as it is. */
export function rewriteLinks(html: string, rewrite: (title: string) => string | undefined): string {
  return html.replace(WIKI_LINK, (tag, segment: string) => {
    const title = titleIn(segment);
    return (title && rewrite(title)) ?? tag;
  });
}

// Such a link can also be typed as HTML, with any address.
function titleIn(segment: string): string | undefined {
  try {
    const title = decodeURIComponent(segment).trim();
    return isTitle(title) ? title : undefined;
  } catch {
    return undefined;
  }
}
