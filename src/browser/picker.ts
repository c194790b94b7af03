import Combobox from '@github/combobox-nav';
import { afterPause, create, find } from './parts/dom';
import { getJson } from './parts/server';

interface Suggestion {
  name: string;
  detail: string;
}

for (const root of document.querySelectorAll<HTMLElement>('[data-picker]')) enhance(root);

/** Turns a textarea of names, one to a line, into removable chips and a search box. The textarea is still what is sent. */
function enhance(root: HTMLElement): void {
  const { picker: source = '', remove = '', hint = '', single } = root.dataset;
  const textarea = find(root, 'textarea', HTMLTextAreaElement);
  const chips = create('ul', { className: 'chips' });
  const input = create('input', { type: 'text', id: textarea.id, autocomplete: 'off' });
  const list = create('ul', {
    role: 'listbox',
    hidden: true,
    ariaLabel: find(root, 'label', HTMLElement).textContent,
  });
  const combobox = new Combobox(input, list, { tabInsertsSuggestions: false });
  const names = (): string[] => textarea.value.split('\n').filter((name) => name.trim());

  input.setAttribute('aria-describedby', textarea.getAttribute('aria-describedby') ?? '');
  Object.assign(textarea, { id: '', hidden: true, required: false });
  textarea.after(create('div', { className: 'picker' }, chips, input, list));
  find(root, '.field__hint', HTMLElement).textContent = hint;

  function choose(chosen: string[]): void {
    textarea.value = [...new Set(chosen)].join('\n');
    chips.replaceChildren(
      ...names().map((name) => {
        const onclick = (): void => {
          choose(names().filter((other) => other !== name));
          input.focus();
        };
        return create(
          'li',
          {},
          create(
            'button',
            { type: 'button', ariaLabel: `${remove}: ${name}`, onclick },
            name,
            create('span', {}, '✕'),
          ),
        );
      }),
    );
  }

  function add(name: string): void {
    if (name.trim()) choose([...(single === undefined ? names() : []), name.trim()]);
    input.value = '';
    suggest([]);
  }

  function suggest(suggestions: Suggestion[]): void {
    list.replaceChildren(
      ...suggestions.map(({ name, detail }, index) =>
        create(
          'li',
          { role: 'option', id: `${input.id}-${index}` },
          name,
          create('small', {}, name.endsWith(`(${detail})`) ? '' : detail),
        ),
      ),
    );
    list.hidden = suggestions.length === 0;
    combobox.stop();
    if (!list.hidden) combobox.start();
  }

  async function search(): Promise<void> {
    const q = input.value;
    const suggestions = await getJson<Suggestion[]>(source, { q }).catch(() => []);
    if (input.value === q && document.activeElement === input) suggest(suggestions);
  }

  input.addEventListener('input', afterPause(150, search));
  input.addEventListener('blur', () => suggest([]));
  input.addEventListener('keydown', (event) => {
    if (event.key === 'Escape') suggest([]);
    if (event.key !== 'Enter' || event.isComposing || list.querySelector('[aria-selected=true]')) return;
    event.preventDefault();
    add(input.value);
  });
  // Keeps the focus in the box, so that the list is still there for the click.
  list.addEventListener('mousedown', (event) => event.preventDefault());
  list.addEventListener('combobox-commit', ({ target }) =>
    add((target as Element).firstChild?.textContent ?? ''),
  );
  textarea.form?.addEventListener('submit', () => add(input.value));
  choose(names());
}
