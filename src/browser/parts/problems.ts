import { create } from './dom';

const MARKS = ['aria-invalid', 'aria-describedby'];

export function clearProblems(form: HTMLFormElement): void {
  for (const message of form.querySelectorAll('.form-problems, .field__error')) message.remove();
  for (const control of form.querySelectorAll('[aria-invalid]')) control.removeAttribute('aria-invalid');
}

/** Shows on `form` what the server marked on its copy of it, and leaves what is typed alone. */
export function copyProblems(returned: Element, form: HTMLFormElement): void {
  for (const marked of returned.querySelectorAll('[aria-invalid]')) {
    const control = document.getElementById(marked.id);
    for (const name of MARKS) control?.setAttribute(name, marked.getAttribute(name) ?? '');
    control?.closest('.field')?.append(returned.querySelector(`#${marked.id}-error`) ?? '');
  }
  const summary = returned.querySelector<HTMLElement>('.form-problems');
  if (summary) announce(form, summary);
}

export function showProblem(form: HTMLFormElement, message: string): void {
  const properties = { className: 'notice notice--alert form-problems', role: 'alert', tabIndex: -1 };
  announce(form, create('div', properties, create('p', {}, message)));
}

function announce(form: HTMLFormElement, summary: HTMLElement): void {
  form.prepend(summary);
  summary.focus();
}
