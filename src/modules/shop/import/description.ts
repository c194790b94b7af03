import sanitizeHtml from 'sanitize-html';

const KEPT_TAGS =
  'a b blockquote br dd del div dl dt em h1 h2 h3 h4 h5 h6 hr i li ol p strong sub sup table tbody td th thead tr u ul';

/** Another shop's HTML, without what a text here would show as typed, load from there, or take for a code block. */
export function descriptionOf(html: string): string | undefined {
  const kept = sanitizeHtml(html, { allowedTags: KEPT_TAGS.split(' '), allowedAttributes: { a: ['href'] } });
  return kept.replace(/^[ \t]+/gm, '').trim() || undefined;
}
