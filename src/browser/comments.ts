import { create, find } from './parts/dom';
import { clearProblems, copyProblems, showProblem } from './parts/problems';

const section = find(document, '#comments', HTMLElement);
const form = find(section, '#comment-form', HTMLFormElement);
const text = find(form, 'textarea', HTMLTextAreaElement);
const cancel = find(form, '[data-cancel]', HTMLButtonElement);
const itemAction = form.action;
let isSending = false;

section.addEventListener('click', (event) => {
  const link = (event.target as Element).closest<HTMLAnchorElement>('a[data-reply]');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  link.closest('.comment')?.after(form);
  aimAt(link.href);
  text.focus();
});

form.addEventListener('restored', () => {
  const links = [...section.querySelectorAll<HTMLAnchorElement>('a[data-reply]')];
  const answered = links.find(({ href }) => href === form.action)?.closest('.comment');
  if (answered) answered.after(form);
  aimAt(form.action);
});

cancel.addEventListener('click', () => {
  putFormBack();
  text.focus();
});

form.addEventListener('submit', (event) => {
  // A preview is a page of its own.
  if (event.submitter?.hasAttribute('name')) return;
  event.preventDefault();
  if (isSending) return;
  isSending = text.readOnly = true;
  section.querySelector('.flash')?.remove();
  clearProblems(form);
  send()
    .catch(() => showProblem(form, form.dataset.failed ?? ''))
    .finally(() => (isSending = text.readOnly = false));
});

function aimAt(action: string): void {
  form.action = action;
  cancel.hidden = action === itemAction;
  const signIn = form.querySelector<HTMLAnchorElement>('[data-sign-in]');
  if (signIn) signIn.search = new URLSearchParams({ next: new URL(action).pathname }).toString();
}

function putFormBack(): void {
  section.append(form);
  aimAt(itemAction);
}

/** The server answers as it does without a script, and the parts that matter are taken from its page. */
async function send(): Promise<void> {
  const body = new URLSearchParams([...new FormData(form)] as string[][]);
  const response = await fetch(form.action, { method: 'POST', body });
  if (response.status >= 500) throw new Error(`The server answered ${response.status}`);
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  const returned = page.getElementById(form.id);
  if (response.ok) showThread(page, response.url);
  else if (returned) copyProblems(returned, form);
  // The sign-in has ended or the item is gone. The page that says so keeps the text.
  else form.submit();
}

function showThread(page: Document, url: string): void {
  const thread = find(page, '.comments__thread', HTMLElement);
  const flash = page.querySelector<HTMLElement>('.flash') ?? create('div');
  const place = form.closest('li')?.querySelector('.comment')?.id;
  // An address loses its fragment on the way to a script, but the new comment has the highest id.
  const [newest] = [...thread.querySelectorAll<HTMLElement>('.comment')].sort((a, b) => idOf(b) - idOf(a));
  const posted = newest && !document.getElementById(newest.id) ? newest : undefined;
  putFormBack();
  find(section, '.comments__thread', HTMLElement).replaceWith(thread);
  emptyForm(page);
  posted?.classList.add('comment--new');
  (posted ?? document.getElementById(place ?? '') ?? thread).after(flash);
  history.replaceState(null, '', posted ? `${url}#${posted.id}` : url);
  flash.tabIndex = -1;
  (posted ?? flash).focus();
}

function idOf({ id }: Element): number {
  return Number(id.replace('comment-', ''));
}

/** A guest's name and address stay for their next comment. */
function emptyForm(page: Document): void {
  for (const input of form.querySelectorAll('input')) input.defaultValue = input.value;
  form.reset();
  // With the old value, the same words again would be taken for a double click.
  const once = page.querySelector<HTMLInputElement>('[name=_once]');
  if (once) find(form, '[name=_once]', HTMLInputElement).value = once.value;
}
