/** Without this a spoiler shows only while it has the focus, and one of several paragraphs only in part. */
export function openSpoilersOnClick(): void {
  document.addEventListener('click', ({ target }) => {
    const clicked = (target as Element).closest('.spoiler');
    if (!clicked) return;
    const all = [...(clicked.closest('.prose') ?? document).querySelectorAll('.spoiler')];
    const goesOn = (index: number): boolean => all[index]?.classList.contains('spoiler--continued') ?? false;
    let index = all.indexOf(clicked);
    while (index > 0 && goesOn(index)) index--;
    do all[index]?.classList.add('spoiler--open');
    while (goesOn(++index));
  });
}
