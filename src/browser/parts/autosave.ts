import { afterPause, create, find } from './dom';
import { getJson, postJson } from './server';

interface Text {
  title: string;
  body: string;
}

/** Keeps the title and text on the server while they are typed, and offers them back on a later visit. */
export function autosave(editor: HTMLElement, textarea: HTMLTextAreaElement, form: HTMLFormElement): void {
  const { autosave: path = '', discard = '', saved = '', notSaved = '' } = editor.dataset;
  const action = new URL(form.action).pathname;
  const title = form.querySelector<HTMLInputElement>('input[name=title]') ?? create('input');
  const status = find(editor, '.editor__status', HTMLElement);
  const offer = find(editor, '.editor__recovery', HTMLElement);
  form.append(create('input', { type: 'hidden', name: '_autosave', value: action }));

  async function save(): Promise<void> {
    const isSaved = await postJson(path, form, { action, title: title.value, body: textarea.value }).then(
      () => true,
      () => false,
    );
    status.textContent = isSaved ? saved : notSaved;
    status.classList.toggle('editor__status--failed', !isSaved);
  }

  function offerBack(text: Text | null): void {
    if (!text?.body || (text.body === textarea.value.trimEnd() && text.title === title.value.trim())) return;
    offer.hidden = false;
    find(offer, '[data-restore]', HTMLElement).addEventListener('click', () => {
      [title.value, textarea.value, offer.hidden] = [text.title, text.body, true];
      textarea.focus();
    });
    find(offer, '[data-dismiss]', HTMLElement).addEventListener('click', () => {
      offer.hidden = true;
      postJson(discard, form, { action }).catch(() => (offer.hidden = false));
    });
  }

  const saveSoon = afterPause(2000, save);
  for (const field of [title, textarea]) field.addEventListener('input', saveSoon);
  form.addEventListener('submit', () => saveSoon.cancel());
  // A form that came back with a problem already has the latest text.
  if (!form.querySelector('.form-problems'))
    getJson<Text | null>(path, { action }).then(offerBack, () => undefined);
}
