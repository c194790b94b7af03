import '@github/markdown-toolbar-element';
import { Autosave } from './drafts/autosave';
import { DraftStore } from './drafts/draft-store';
import { offerDrafts } from './drafts/offers';
import { find } from './parts/dom';
import { uploadImages } from './parts/image-upload';
import { postJson, reasonOf } from './parts/server';

for (const editor of document.querySelectorAll<HTMLElement>('[data-editor]')) {
  const textarea = find(editor, 'textarea', HTMLTextAreaElement);
  const { form } = textarea;
  if (!form) continue;
  find(editor, '.editor__bar', HTMLElement).hidden = false;
  form.querySelector('[data-plain-preview]')?.remove();
  addWrappers(editor, textarea);
  addPreview(editor, textarea, form);
  const drafts = new DraftStore(form, editor.dataset);
  void offerDrafts(editor, form, drafts, new Autosave(editor, form, drafts));
  if (editor.dataset.upload) uploadImages(editor, textarea, form);
}

/** For the marks that the toolbar element does not know. */
function addWrappers(editor: HTMLElement, textarea: HTMLTextAreaElement): void {
  for (const button of editor.querySelectorAll<HTMLElement>('[data-wrap]')) {
    button.addEventListener('click', () => {
      const selected = textarea.value.slice(textarea.selectionStart, textarea.selectionEnd);
      const start = textarea.selectionEnd - selected.trimStart().length;
      const end = start + selected.trim().length;
      const mark = button.dataset.wrap ?? '';
      textarea.focus();
      textarea.setRangeText(mark + selected.trim() + mark, start, end);
      textarea.setSelectionRange(start + mark.length, end + mark.length);
      textarea.dispatchEvent(new Event('input', { bubbles: true }));
    });
  }
}

function addPreview(editor: HTMLElement, textarea: HTMLTextAreaElement, form: HTMLFormElement): void {
  const toggle = find(editor, '.editor__toggle', HTMLButtonElement);
  const preview = find(editor, '.editor__preview', HTMLElement);

  function show(isPreview: boolean): void {
    preview.style.minHeight = `${textarea.offsetHeight}px`;
    toggle.ariaPressed = String(isPreview);
    [textarea.hidden, preview.hidden] = [isPreview, !isPreview];
    find(editor, 'markdown-toolbar', HTMLElement).inert = isPreview;
  }

  async function render(): Promise<void> {
    try {
      // The server has sanitised it, as it does the text that is saved.
      preview.innerHTML = (
        await postJson<{ html: string }>(editor.dataset.preview ?? '', form, { body: textarea.value })
      ).html;
    } catch (error) {
      preview.textContent = reasonOf(error) ?? editor.dataset.noPreview ?? '';
    }
    show(true);
  }

  toggle.addEventListener('click', () => (textarea.hidden ? show(false) : void render()));
  // A browser cannot point at a hidden field.
  textarea.addEventListener('invalid', () => show(false));
  form.addEventListener('reset', () => show(false));
}
