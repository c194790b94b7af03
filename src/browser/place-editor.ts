import './map/place-editor.css';
import { inView } from './map/in-view';
import { createMap, frame } from './map/map';
import { MovablePins } from './map/movable-pins';
import { fillInPoint, proposeOnClick } from './map/new-place';
import { pointOf } from './map/pin';
import { searchWhileTyping } from './map/town-search';
import { create, find } from './parts/dom';
import { clearProblems, copyProblems } from './parts/problems';

const editor = find(document, '.place-editor', HTMLElement);
const { nearest = '', failed = '', searchFailed = '' } = editor.dataset;
const list = find(editor, '.places', HTMLElement);
const status = find(editor, '.place-editor__status', HTMLElement);
const newPlace = find(editor, '#place-form', HTMLFormElement);
const search = find(editor, '#town-search-q', HTMLInputElement);
const matches = find(editor, '#towns', HTMLElement);
const rowsIn = (root: ParentNode): HTMLElement[] => [...root.querySelectorAll<HTMLElement>('.places > li')];
const waiting = new Set<string>();
let queue = Promise.resolve();

for (const part of editor.querySelectorAll<HTMLElement>('[data-needs-script]')) part.hidden = false;
const map = createMap(find(editor, '.map', HTMLElement));
const pins = new MovablePins(map, (rowId, point) => {
  const form = list.querySelector<HTMLFormElement>(`#${rowId} form`);
  if (!form) return;
  fillInPoint(form, point);
  save(form, form.action);
});
frame(map, rowsIn(list).map(pointOf));
pins.match(rowsIn(list));
proposeOnClick(map, newPlace, nearest);
searchWhileTyping(find(editor, '#town-search', HTMLFormElement), matches, searchFailed);

editor.addEventListener('submit', (event) => {
  if (event.defaultPrevented) return;
  event.preventDefault();
  const form = event.target as HTMLFormElement;
  save(form, event.submitter?.getAttribute('formaction') ?? form.action);
});

/** One at a time, so that the last move is the one that stays. */
function save(form: HTMLFormElement, action: string): void {
  const body = new URLSearchParams([...new FormData(form)] as string[][]);
  // The server would take a move back to an earlier point for a double click, so those are caught here.
  body.delete('_once');
  const request = `${action} ${body.toString()}`;
  if (waiting.has(request)) return;
  waiting.add(request);
  queue = queue
    .then(() => send(form, action, body))
    .catch(() => status.replaceChildren(create('p', { className: 'notice notice--alert' }, failed)))
    .finally(() => {
      waiting.delete(request);
      if (waiting.size === 0) pins.match(rowsIn(list));
    });
}

/** The server answers as it does without a script, and the parts that matter are taken from its page. */
async function send(form: HTMLFormElement, action: string, body: URLSearchParams): Promise<void> {
  status.replaceChildren();
  // An earlier save has renewed the row, and must not be taken for someone else's change.
  const seen = document.forms.namedItem(form.id)?.querySelector<HTMLInputElement>('[name=_seen]');
  if (seen) body.set('_seen', seen.value);
  const response = await fetch(action, { method: 'POST', body });
  if (response.status >= 500) throw new Error(`The server answered ${response.status}`);
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  // An earlier answer may have replaced the form. A match of the search has no id.
  const shown = document.forms.namedItem(form.id) ?? form;
  const returned = page.querySelector('.place-editor .form-problems')?.closest('form');
  clearProblems(shown);
  if (response.ok) showSaved(page, shown);
  else if (returned && response.status === 409) showConflict(returned, shown);
  else if (returned) copyProblems(returned, shown);
  else {
    // The sign-in has ended or the place is gone. The page that says so keeps what was typed.
    shown.action = action;
    if (!shown.isConnected) status.append(shown);
    shown.submit();
  }
}

/** The returned form has what was typed, and the other fields as they are saved now. */
function showConflict(returned: HTMLFormElement, form: HTMLFormElement): void {
  form.replaceWith(returned);
  find(returned, '.form-problems', HTMLElement).focus();
}

function showSaved(page: Document, form: HTMLFormElement): void {
  const focused = document.activeElement;
  const sentRow = list.contains(form) ? form.closest('li') : null;
  // The other rows stay as they are, with whatever is typed in them.
  const rows = rowsIn(page).map((row) => (row.id !== sentRow?.id && document.getElementById(row.id)) || row);
  const changed = rows.filter((row) => !list.contains(row)).map(pointOf);
  list.replaceChildren(...rows);
  const isOutOfSight = changed.some((point) => !map.getBounds().contains(inView(map, point)));
  if (isOutOfSight || matches.contains(form)) frame(map, rows.map(pointOf));
  if (form === newPlace) emptyNewPlace();
  if (matches.contains(form)) emptySearch();
  const notice = create('div', { className: 'notice notice--notice', tabIndex: -1 });
  notice.append(...page.querySelectorAll('.flash > p, .flash > form'));
  status.replaceChildren(notice);
  if (document.activeElement === document.body && focused !== document.body)
    (document.getElementById(focused?.id ?? '') ?? notice).focus({ preventScroll: true });
}

function emptyNewPlace(): void {
  for (const input of newPlace.querySelectorAll<HTMLInputElement>('[type=text]')) input.defaultValue = '';
  newPlace.reset();
}

function emptySearch(): void {
  search.value = '';
  matches.replaceChildren();
  search.focus({ preventScroll: true });
}
