import { afterPause, create, find } from '../parts/dom';

/** Shows the matches while someone types. They are taken from the page that the form would lead to. */
export function searchWhileTyping(form: HTMLFormElement, matches: HTMLElement, failure: string): void {
  const input = find(form, 'input', HTMLInputElement);
  const announcer = create('p', { className: 'visually-hidden', role: 'status' });
  form.append(announcer);

  async function search(): Promise<void> {
    const q = input.value;
    const found = await matchesAt(`${form.action}?${new URLSearchParams({ q }).toString()}`).catch(() => [
      create('p', { className: 'field__error' }, failure),
    ]);
    if (input.value !== q) return;
    matches.replaceChildren(...found);
    announcer.textContent = matches.querySelector('p')?.textContent ?? '';
  }

  async function matchesAt(address: string): Promise<Element[]> {
    const page = new DOMParser().parseFromString(await (await fetch(address)).text(), 'text/html');
    return [...find(page, `#${matches.id}`, HTMLElement).children];
  }

  const searchSoon = afterPause(200, search);
  input.addEventListener('input', searchSoon);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    searchSoon.cancel();
    void search().then(() => matches.querySelector('button')?.focus());
  });
}
