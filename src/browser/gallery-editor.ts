import Sortable from 'sortablejs';
import { create, find } from './parts/dom';
import { postFile, postJson, reasonOf } from './parts/server';

const section = find(document, '#gallery', HTMLElement);
const { saved = '', notSaved = '', uploading = '', notUploaded = '' } = section.dataset;

const orderForm = section.querySelector<HTMLFormElement>('#order-form');
if (orderForm) arrangeInPlace(orderForm);
takeSeveralFiles(find(section, '#gallery-form', HTMLFormElement));

function arrangeInPlace(form: HTMLFormElement): void {
  const list = find(form, 'ol', HTMLOListElement);
  const status = find(form, '[role=status]', HTMLElement);
  let saving = Promise.resolve();

  function save(): void {
    const order = [...list.querySelectorAll('li')].map((item) => item.dataset.id).join();
    status.textContent = '';
    // One after another, or an earlier order could arrive last.
    saving = saving.then(async () => {
      status.textContent = await postJson(form.action, form, { order }).then(
        () => saved,
        () => notSaved,
      );
    });
  }

  list.classList.add('library--sortable');
  find(form, '[data-drag-hint]', HTMLElement).hidden = false;
  // On a touch screen, a finger that does not pause is scrolling.
  Sortable.create(list, { handle: '.thumbnail', delay: 200, delayOnTouchOnly: true, onUpdate: save });
  for (const button of list.querySelectorAll<HTMLButtonElement>('button[name]')) {
    button.addEventListener('click', (event) => {
      event.preventDefault();
      const item = button.closest('li');
      // The neighbour is the one to move, so that the button keeps the focus.
      if (button.name === 'earlier' && item?.previousElementSibling) item.after(item.previousElementSibling);
      if (button.name === 'later' && item?.nextElementSibling) item.before(item.nextElementSibling);
      save();
    });
  }
}

/** The server takes one file at a time, so a single one is left to the form itself. */
function takeSeveralFiles(form: HTMLFormElement): void {
  const input = find(form, '[type=file]', HTMLInputElement);
  const progress = find(form, '[data-progress]', HTMLElement);
  const button = find(form, '[type=submit]', HTMLButtonElement);

  async function send(files: File[]): Promise<void> {
    const typed = form.querySelectorAll<HTMLInputElement>('[name=alt], [name=caption], [name=imageId]');
    const fields = Object.fromEntries([...typed].map(({ name, value }) => [name, value]));
    progress.replaceChildren();
    [progress.hidden, button.disabled] = [false, true];
    for (const file of files) {
      const line = progress.appendChild(create('li', {}, `${file.name}: ${uploading}`));
      try {
        await postFile(form.action, form, file, fields);
        line.remove();
      } catch (error) {
        line.replaceWith(
          create('li', { className: 'field__error' }, `${file.name}: ${reasonOf(error) ?? notUploaded}`),
        );
      }
    }
    // The reasons outlast the reload that shows the images that did arrive.
    history.replaceState(
      [...progress.children].map((line) => line.textContent),
      '',
      section.dataset.page,
    );
    location.reload();
  }

  const reasons = (history.state ?? []) as string[];
  history.replaceState(null, '');
  progress.append(...reasons.map((reason) => create('li', { className: 'field__error' }, reason)));
  progress.hidden = reasons.length === 0;
  input.multiple = true;
  form.addEventListener('submit', (event) => {
    const files = [...(input.files ?? [])];
    if (files.length < 2) return;
    event.preventDefault();
    void send(files);
  });
}
