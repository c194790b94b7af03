import type { Draft } from './draft';

const PREFIX = 'guildhall.draft ';
const SENT = /\bguildhall-sent-(\w+)/g;

/** A browser may refuse its storage, or have no room left in it. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const names = (): string[] =>
  attempt(() => Object.keys(localStorage))?.filter((name) => name.startsWith(PREFIX)) ?? [];

export const keepOnDevice = (member: string, draft: Draft): boolean =>
  attempt(() => (localStorage.setItem(`${PREFIX}${member} ${draft.key}`, JSON.stringify(draft)), true)) ??
  false;

export const draftsOnDevice = (member: string): Draft[] =>
  names()
    .filter((name) => name.startsWith(`${PREFIX}${member} `))
    .flatMap((name) => attempt(() => JSON.parse(localStorage.getItem(name) ?? '') as Draft) ?? []);

/** Those whose key ends so, or else all of them. */
export function forgetOnDevice(ending = ''): void {
  for (const name of names()) if (name.endsWith(ending)) localStorage.removeItem(name);
}

/** The server names each draft that it has accepted in a cookie, since the next page may have no editor. */
export function forgetSentDrafts(): void {
  for (const [cookie, id = ''] of document.cookie.matchAll(SENT)) {
    forgetOnDevice(`#${id}`);
    document.cookie = `${cookie}=; path=/; max-age=0`;
  }
}
