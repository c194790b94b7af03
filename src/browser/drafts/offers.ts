import { find } from '../parts/dom';
import type { Autosave } from './autosave';
import { type Draft, fieldsOf, valueIn } from './draft';
import type { DraftStore } from './draft-store';

const OPENING_LENGTH = 120;

/** Offers the form's other drafts back. Each stays until it is restored or discarded, whatever is typed meanwhile. */
export async function offerDrafts(
  editor: HTMLElement,
  form: HTMLFormElement,
  store: DraftStore,
  autosave: Autosave,
): Promise<void> {
  const template = find(editor, 'template', HTMLTemplateElement);
  const textarea = find(editor, 'textarea', HTMLTextAreaElement);

  function offer(draft: Draft): void {
    const notice = find(document.importNode(template.content, true), '.notice', HTMLElement);
    const words = [valueIn(draft, 'title'), valueIn(draft, 'body')].filter(Boolean).join(': ');
    const time = new Date(draft.savedAt).toLocaleString(document.documentElement.lang, {
      dateStyle: 'medium',
      timeStyle: 'short',
    });
    find(notice, '.editor__opening', HTMLElement).textContent = `${time} · ${words.slice(0, OPENING_LENGTH)}`;
    find(notice, '[data-restore]', HTMLElement).addEventListener('click', () => {
      notice.remove();
      const former = autosave.takeUp(draft);
      if (former && hasWords(former)) offer(former);
      textarea.focus();
    });
    find(notice, '[data-dismiss]', HTMLElement).addEventListener('click', () => {
      notice.hidden = true;
      textarea.focus();
      store.discard(draft.key).catch(() => (notice.hidden = false));
    });
    template.before(notice);
  }

  // After Back or a reload the browser may put the text back by itself, though not the hidden fields.
  const shown = new Promise((resolve) => addEventListener('pageshow', () => setTimeout(resolve)));
  const [drafts] = await Promise.all([store.all(), shown]);
  for (const draft of drafts) {
    if (draft.key === autosave.key || !hasWords(draft)) continue;
    if (typedIn(draft.fields) !== typedIn(fieldsOf(form))) offer(draft);
    else if (textarea.value !== textarea.defaultValue) autosave.takeUp(draft);
    // It was saved after all, and only the answer was lost.
    else store.discard(draft.key).catch(() => undefined);
  }
}

const hasWords = (draft: Draft): boolean => (valueIn(draft, 'title') + valueIn(draft, 'body')).trim() !== '';

const typedIn = (fields: Draft['fields']): string =>
  fields
    .filter(([name]) => !['version', '_seen'].includes(name))
    .map(([name, value]) => `${name}=${value.trim()}`)
    .sort()
    .join('\n');
