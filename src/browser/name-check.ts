import { afterPause, create, find } from './parts/dom';
import { getJson } from './parts/server';

const input = find(document, '[data-check]', HTMLInputElement);
const verdict = create('p', { role: 'status', className: 'field__hint' });
input.after(verdict);

async function check(): Promise<void> {
  const username = input.value;
  const answer = username
    ? await getJson<{ isFree: boolean; message: string }>(input.dataset.check ?? '', { username }).catch(
        () => undefined,
      )
    : undefined;
  if (input.value !== username) return;
  verdict.className = answer?.isFree ? 'field__success' : 'field__error';
  verdict.textContent = answer?.message ?? '';
  // The server's earlier complaint was about another name.
  document.getElementById(`${input.id}-error`)?.replaceChildren();
  input.removeAttribute('aria-invalid');
}

input.addEventListener('input', afterPause(300, check));
