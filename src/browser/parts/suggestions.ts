import Combobox from '@github/combobox-nav';
import { afterPause, create } from './dom';
import { getJson } from './server';

export interface Suggestion {
  name: string;
  detail: string;
}

interface Options<Offered> {
  /** Answers `?q=` with the suggestions. */
  source: string;
  label: string | null;
  onChoice: (suggestion: Offered) => void;
}

export interface Suggestions {
  /** The caller puts it on the page. */
  list: HTMLElement;
  refresh(): void;
  close(): void;
}

/** A list that follows what is typed into `input`, and is chosen from by keyboard or by pointer. */
export function suggestionsFor<Offered extends Suggestion>(
  input: HTMLInputElement,
  { source, label, onChoice }: Options<Offered>,
): Suggestions {
  const list = create('ul', { className: 'suggestions', role: 'listbox', hidden: true, ariaLabel: label });
  const combobox = new Combobox(input, list, { tabInsertsSuggestions: false });
  let shown: Offered[] = [];
  let isWanted = false;

  function show(suggestions: Offered[]): void {
    shown = suggestions;
    list.replaceChildren(
      ...suggestions.map(({ name, detail }, index) =>
        create(
          'li',
          { role: 'option', id: `${list.id}-${index}` },
          name,
          create('small', {}, name.endsWith(`(${detail})`) ? '' : detail),
        ),
      ),
    );
    list.hidden = suggestions.length === 0;
    combobox.stop();
    if (!list.hidden) combobox.start();
  }

  const askSoon = afterPause(150, async () => {
    const q = input.value;
    const suggestions = await getJson<Offered[]>(source, { q }).catch(() => []);
    if (isWanted && input.value === q) show(suggestions);
  });

  function refresh(): void {
    isWanted = document.activeElement === input;
    askSoon();
  }

  function close(): void {
    isWanted = false;
    show([]);
  }

  input.autocomplete = 'off';
  input.addEventListener('input', refresh);
  input.addEventListener('blur', close);
  input.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape') return;
    // In a search box it would also clear the text.
    if (!list.hidden) event.preventDefault();
    close();
  });
  // Keeps the focus in the box, so that the list is still there for the click.
  list.addEventListener('mousedown', (event) => event.preventDefault());
  list.addEventListener('combobox-commit', ({ target }) => {
    const chosen = shown[[...list.children].indexOf(target as Element)];
    if (chosen) onChoice(chosen);
  });
  return { list, refresh, close };
}
