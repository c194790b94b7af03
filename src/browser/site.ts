import { closeMenusWhenLeft } from './parts/menus';
import { sendFormsOnce } from './parts/single-submit';

closeMenusWhenLeft();
sendFormsOnce();

document.querySelector<HTMLElement>('.form-problems')?.focus();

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
