import { create, find } from './parts/dom';
import { suggestionsFor } from './parts/suggestions';

for (const root of document.querySelectorAll<HTMLElement>('[data-picker]')) enhance(root);

/** Turns a textarea of names, one to a line, into removable chips and a search box. The textarea is still what is sent. */
function enhance(root: HTMLElement): void {
  const { picker: source = '', remove = '', hint = '', single } = root.dataset;
  const textarea = find(root, 'textarea', HTMLTextAreaElement);
  const chips = create('ul', { className: 'chips' });
  const input = create('input', { type: 'text', id: textarea.id });
  const suggestions = suggestionsFor(input, {
    source,
    label: find(root, 'label', HTMLElement).textContent,
    onChoice: ({ name }) => add(name),
  });
  const { list } = suggestions;
  const names = (): string[] => textarea.value.split('\n').filter((name) => name.trim());

  input.setAttribute('aria-describedby', textarea.getAttribute('aria-describedby') ?? '');
  Object.assign(textarea, { id: '', hidden: true, required: false });
  textarea.after(create('div', { className: 'picker' }, chips, input, list));
  find(root, '.field__hint', HTMLElement).textContent = hint;

  function choose(chosen: string[]): void {
    textarea.value = [...new Set(chosen)].join('\n');
    textarea.dispatchEvent(new Event('input', { bubbles: true }));
    showChips();
  }

  function showChips(): void {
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
    suggestions.close();
  }

  input.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || event.isComposing || list.querySelector('[aria-selected=true]')) return;
    event.preventDefault();
    add(input.value);
  });
  textarea.form?.addEventListener('submit', () => add(input.value));
  textarea.addEventListener('change', showChips);
  showChips();
}
