import { create, find } from '../parts/dom';
import { statusOf } from '../parts/server';
import { type Draft, fieldsOf, fillIn } from './draft';
import type { DraftStore } from './draft-store';
import { forgetSentDrafts } from './on-device';

const PAUSE_MS = 2000;
const LONGEST_WAIT_MS = 10_000;

/** Keeps this tab's draft: on the device at each change, and on the server at each pause, or every ten seconds. */
export class Autosave {
  private readonly keyField = create('input', { type: 'hidden', name: '_autosave' });
  /** What the form holds when there is nothing to keep. */
  private untouched = '';
  private draft?: Draft;
  private onServer?: Draft;
  private isOnDevice = false;
  private isSubmitting = false;
  private dueAt?: number;
  private timer?: number;
  /** One request at a time, so that an older text cannot overtake a newer one. */
  private requests = Promise.resolve();

  constructor(
    private readonly editor: HTMLElement,
    private readonly form: HTMLFormElement,
    private readonly store: DraftStore,
  ) {
    form.append(this.keyField);
    this.startOver(editor.dataset.draft);
    // A form that came back unsaved holds more than the server has.
    if (editor.dataset.draft) this.untouched = '';
    form.addEventListener('input', () => this.noteChange());
    form.addEventListener('submit', (event) => this.noteSubmit(event));
    form.addEventListener('reset', () =>
      setTimeout(() => {
        forgetSentDrafts();
        this.startOver();
      }),
    );
    addEventListener('online', () => this.saveIn(0));
    addEventListener('pageshow', ({ persisted }) => persisted && this.noteReturn());
    addEventListener('beforeunload', (event) => {
      if (this.draft !== this.onServer && !this.isSubmitting) event.preventDefault();
    });
  }

  get key(): string {
    return this.keyField.value;
  }

  /** Goes on with another draft. Gives what was typed here until now, which stays a draft of its own. */
  takeUp(other: Draft): Draft | undefined {
    const former = this.draft;
    if (former) this.save();
    this.keyField.value = this.store.newKey();
    fillIn(this.form, other);
    this.noteChange();
    this.save(other.key);
    return former;
  }

  private startOver(key?: string): void {
    clearTimeout(this.timer);
    this.keyField.value = key || this.store.newKey();
    this.untouched = JSON.stringify(fieldsOf(this.form));
    this.draft = this.onServer = undefined;
    this.show('');
  }

  private noteChange(): void {
    const fields = fieldsOf(this.form);
    const { pathname: action } = new URL(this.form.action);
    this.isSubmitting = false;
    this.draft = { key: this.key, savedAt: new Date().toISOString(), action, fields };
    this.isOnDevice = this.store.keepOnDevice(this.draft);
    find(this.editor, '.editor__status', HTMLElement).textContent = '';
    this.dueAt ??= Date.now() + LONGEST_WAIT_MS;
    this.saveIn(Math.min(PAUSE_MS, this.dueAt - Date.now()));
  }

  private noteSubmit(event: SubmitEvent): void {
    this.noteChange();
    // The browser's own error page would take the form's place.
    if (!navigator.onLine && !event.defaultPrevented) {
      event.preventDefault();
      this.show('offline');
    }
    this.isSubmitting = !event.defaultPrevented;
    this.saveIn(LONGEST_WAIT_MS);
  }

  /** Back from the page after sending. What is typed from here on is a new draft, as the old one may be done with. */
  private noteReturn(): void {
    forgetSentDrafts();
    if (this.store.isOnDevice(this.key)) this.isSubmitting = false;
    else this.startOver();
  }

  private saveIn(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), milliseconds);
  }

  private save(replacedKey?: string): void {
    const { draft } = this;
    this.dueAt = undefined;
    if (!draft || draft === this.onServer) return;
    this.requests = this.requests.then(async () => {
      try {
        if (JSON.stringify(draft.fields) === this.untouched) await this.store.discard(draft.key);
        else await this.store.keepOnServer(draft);
        if (replacedKey) await this.store.discard(replacedKey);
        if (draft.key !== this.key) return;
        this.onServer = draft;
        this.show('');
        if (draft === this.draft)
          find(this.editor, '.editor__status', HTMLElement).textContent = this.editor.dataset.saved ?? '';
      } catch (error) {
        if (draft.key !== this.key) return;
        this.show(statusOf(error) === 401 ? 'signed-out' : this.isOnDevice ? 'on-device' : 'in-window');
        this.saveIn(LONGEST_WAIT_MS);
      }
    });
  }

  private show(trouble: string): void {
    for (const message of this.editor.querySelectorAll<HTMLElement>('[data-trouble]'))
      message.hidden = message.dataset.trouble !== trouble;
  }
}
