import { find } from './parts/dom';
import { getJson, postJson } from './parts/server';

const replyForm = document.querySelector<HTMLFormElement>('form#reply-form');

for (const form of document.querySelectorAll<HTMLFormElement>('[data-like]')) likeInPlace(form);
if (replyForm)
  for (const link of document.querySelectorAll<HTMLAnchorElement>('[data-reply-to]'))
    replyInPlace(link, replyForm);

function likeInPlace(form: HTMLFormElement): void {
  const button = find(form, 'button', HTMLButtonElement);

  async function send(): Promise<void> {
    const { count, isLiked } = await postJson<{ count: number; isLiked: boolean }>(form.action, form, {
      isLiked: button.value,
    });
    [button.ariaPressed, button.value] = [String(isLiked), String(!isLiked)];
    find(button, '.like__count', HTMLElement).textContent = count
      ? count.toLocaleString(document.documentElement.lang)
      : '';
  }

  function intercept(event: Event): void {
    event.preventDefault();
    send().catch(() => {
      // Sent the plain way, it gets a page that says what is wrong.
      form.removeEventListener('submit', intercept);
      form.requestSubmit(button);
    });
  }

  form.addEventListener('submit', intercept);
}

/** Adds to what is typed already, so several messages can be quoted in one reply. */
function replyInPlace(link: HTMLAnchorElement, form: HTMLFormElement): void {
  const textarea = find(form, 'textarea', HTMLTextAreaElement);
  const { replyTo = '', quotation } = link.dataset;

  async function prepare(): Promise<void> {
    if (quotation) {
      const { text } = await getJson<{ text: string }>(quotation, {});
      textarea.value = [textarea.value.trimEnd(), text].filter(Boolean).join('\n\n');
      textarea.dispatchEvent(new Event('input', { bubbles: true }));
    }
    find(form, '[name=replyToId]', HTMLInputElement).value = replyTo;
    form.scrollIntoView({ block: 'center' });
    textarea.focus();
  }

  link.addEventListener('click', (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    prepare().catch(() => location.assign(link.href));
  });
}
