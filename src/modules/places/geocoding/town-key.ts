const SHORT_FORMS = new Map([
  ['saint', 'st'],
  ['sankt', 'st'],
  ['sainte', 'ste'],
  ['fort', 'ft'],
  ['mount', 'mt'],
]);

/** How the folded words of a name are indexed. The build uses it too, so this file imports nothing. */
export function townKey(words: string[]): string {
  // The last word may be half typed, as `fort` is of Fortaleza.
  return words.map((word, index) => (index < words.length - 1 && SHORT_FORMS.get(word)) || word).join(' ');
}
