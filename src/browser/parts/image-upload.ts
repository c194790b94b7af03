import { create, find } from './dom';
import { postFile, reasonOf } from './server';

/** Uploads the images that are chosen, dropped or pasted, and writes their Markdown where the cursor was. */
export function uploadImages(
  editor: HTMLElement,
  textarea: HTMLTextAreaElement,
  form: HTMLFormElement,
): void {
  const {
    upload: path = '',
    uploading = '',
    uploaded = '',
    notUploaded = '',
    stillUploading = '',
  } = editor.dataset;
  const notes = find(editor, '.editor__uploads', HTMLElement);
  // It stays out of the page, so that the form never sends it.
  const chooser = create('input', { type: 'file', accept: 'image/*', multiple: true });
  let [started, pending] = [0, 0];

  function write(text: string, start: number, end: number, cursor: SelectionMode): void {
    textarea.setRangeText(text, start, end, cursor);
    textarea.setCustomValidity(pending > 0 ? stillUploading : '');
    textarea.dispatchEvent(new Event('input', { bubbles: true }));
  }

  async function upload(file: File): Promise<void> {
    const placeholder = `![${uploading} ${++started}]()`;
    const { selectionEnd: at, value } = textarea;
    const before = /(^|\n\n)$/.test(value.slice(0, at)) ? '' : '\n\n';
    pending++;
    write(`${before}${placeholder}\n\n`, at, at, 'end');
    const note = notes.appendChild(create('li', { className: 'field__hint' }, `${file.name}: ${uploading}`));
    let markdown = '';
    try {
      ({ markdown } = await postFile<{ markdown: string }>(path, form, file));
      note.textContent = `${file.name}: ${uploaded}`;
    } catch (error) {
      note.textContent = `${file.name}: ${reasonOf(error) ?? notUploaded}`;
      note.className = 'field__error';
    }
    pending--;
    const start = textarea.value.indexOf(placeholder);
    // Whoever deleted the placeholder no longer wants the image.
    if (start < 0) write('', 0, 0, 'preserve');
    else write(markdown, start, start + placeholder.length, 'preserve');
  }

  function take(event: Event, files: FileList | null | undefined): void {
    if (!files?.length) return;
    event.preventDefault();
    if (pending === 0) notes.replaceChildren();
    textarea.focus();
    for (const file of [...files]) void upload(file);
  }

  find(editor, '[data-choose-image]', HTMLElement).addEventListener('click', () => chooser.click());
  chooser.addEventListener('change', (event) => {
    take(event, chooser.files);
    chooser.value = '';
  });
  textarea.addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  textarea.addEventListener('drop', (event) => take(event, event.dataTransfer?.files));
  textarea.addEventListener('paste', (event) => {
    const { clipboardData } = event;
    // A word processor or spreadsheet puts a picture of the copied text beside the text itself.
    const isText = ['text/plain', 'text/html'].every((type) => clipboardData?.types.includes(type));
    if (!isText) take(event, clipboardData?.files);
  });
}
