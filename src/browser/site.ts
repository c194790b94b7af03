import { forgetOnDevice, forgetSentDrafts } from './drafts/on-device';
import { closeMenusWhenLeft } from './parts/menus';
import { goToNamedSection } from './parts/sections';
import { sendFormsOnce } from './parts/single-submit';
import { openSpoilersOnClick } from './parts/spoilers';

closeMenusWhenLeft();
sendFormsOnce();
openSpoilersOnClick();
forgetSentDrafts();
goToNamedSection();
addEventListener('hashchange', goToNamedSection);

document.querySelector<HTMLElement>('.form-problems')?.focus();

// Most visits need no suggestions, so their script waits for the focus.
for (const form of document.querySelectorAll<HTMLElement>('[data-script]')) {
  const load = (): void => void import(form.dataset.script ?? '');
  form.addEventListener('focusin', load, { once: true });
  if (form.matches(':focus-within')) load();
}

// The next person at this device must not find what a member was writing.
document.addEventListener('submit', ({ target }) => {
  if ((target as Element).matches('[action="/logout"], [action="/account/delete"]')) forgetOnDevice();
});

// The clipboard exists only on HTTPS and on the local machine.
for (const button of isSecureContext ? document.querySelectorAll<HTMLElement>('[data-copy]') : []) {
  button.hidden = false;
  button.addEventListener('click', () => {
    void navigator.clipboard
      .writeText(button.dataset.copy ?? '')
      .then(() => (button.textContent = button.dataset.copied ?? ''));
  });
}
