const lettersOf = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/^section-|[^\p{L}\p{N}]/gu, '');

/** A link from elsewhere may name a heading without its prefix, and a text that was stored long ago has no ids. */
export function goToNamedSection(): void {
  if (!location.hash || document.querySelector(':target')) return;
  const wanted = lettersOf(new URLSearchParams(`name=${location.hash.slice(1)}`).get('name') ?? '');
  [...document.querySelectorAll('.prose :is([id], h1, h2, h3, h4, h5, h6)')]
    .find(({ id, textContent }) => wanted && lettersOf(id || textContent) === wanted)
    ?.scrollIntoView();
}
