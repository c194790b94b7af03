import { closeMenusWhenLeft } from './parts/menus';
import { sendFormsOnce } from './parts/single-submit';

closeMenusWhenLeft();
sendFormsOnce();

document.querySelector<HTMLElement>('.form-problems')?.focus();

// Most visits need no suggestions, so their script waits for the focus.
for (const form of document.querySelectorAll<HTMLElement>('[data-script]')) {
  const load = (): void => void import(form.dataset.script ?? '');
  form.addEventListener('focusin', load, { once: true });
  if (form.matches(':focus-within')) load();
}

// Without this a spoiler shows only while it has the focus.
document.addEventListener('click', ({ target }) =>
  (target as Element).closest('.spoiler')?.classList.add('spoiler--open'),
);

// The clipboard exists only on HTTPS and on the local machine.
for (const button of isSecureContext ? document.querySelectorAll<HTMLElement>('[data-copy]') : []) {
  button.hidden = false;
  button.addEventListener('click', () => {
    void navigator.clipboard
      .writeText(button.dataset.copy ?? '')
      .then(() => (button.textContent = button.dataset.copied ?? ''));
  });
}
