import { find } from '../parts/dom';
import { getJson, postJson } from '../parts/server';
import { type Draft, valueIn } from './draft';
import { draftsOnDevice, forgetOnDevice, keepOnDevice } from './on-device';

const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

/** The drafts of one form. The device's copy outlasts a lost network, and the server's reaches other devices. */
export class DraftStore {
  private readonly address: string;
  private readonly member: string;

  constructor(
    private readonly form: HTMLFormElement,
    private readonly paths: DOMStringMap,
  ) {
    this.address = new URL(form.action).pathname;
    // A page may be rendered once for many members, and only its token says whose it is.
    this.member = find(form, '[name=_token]', HTMLInputElement).value.split('.')[2] ?? '';
  }

  newKey(): string {
    return `${this.address}#${crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36) ?? ''}`;
  }

  keepOnDevice(draft: Draft): boolean {
    return keepOnDevice(this.member, draft);
  }

  isOnDevice(key: string): boolean {
    return draftsOnDevice(this.member).some((draft) => draft.key === key);
  }

  async keepOnServer(draft: Draft): Promise<void> {
    const { key, action, fields } = draft;
    await postJson(this.paths.autosave ?? '', this.form, {
      action: key,
      title: valueIn(draft, 'title'),
      body: valueIn(draft, 'body'),
      form: JSON.stringify({ action, fields: fields.filter(([name]) => name !== 'body') }),
    });
  }

  async discard(key: string): Promise<void> {
    forgetOnDevice(` ${key}`);
    await postJson(this.paths.discard ?? '', this.form, { action: key });
  }

  /** Newest first. */
  async all(): Promise<Draft[]> {
    const onServer = await getJson<Draft[]>(this.paths.autosaves ?? '', { action: this.address }).catch(
      () => [],
    );
    const onDevice = draftsOnDevice(this.member).filter(({ key, savedAt }) => {
      const isOld = Date.parse(savedAt) < Date.now() - KEPT_MS;
      if (isOld) forgetOnDevice(` ${key}`);
      return !isOld && key.startsWith(`${this.address}#`);
    });
    // The device's copy of a draft is never behind the server's.
    const drafts = new Map([...onServer, ...onDevice].map((draft) => [draft.key, draft]));
    return [...drafts.values()].sort((a, b) => b.savedAt.localeCompare(a.savedAt));
  }
}
