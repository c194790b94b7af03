/** A form as someone has filled it in, in one tab. */
export interface Draft {
  /** The form's address, `#`, and an id that no other tab has. */
  key: string;
  savedAt: string;
  /** Where the form was aimed, such as at the comment that it answers. */
  action?: string;
  fields: [name: string, value: string][];
}

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

const PER_PAGE = ['_token', '_once', '_autosave'];

const controlsOf = (form: HTMLFormElement): Control[] =>
  [...form.querySelectorAll<Control>('input, textarea, select')].filter(
    ({ name, type }) => name && !PER_PAGE.includes(name) && !['file', 'password', 'submit'].includes(type),
  );

export function fieldsOf(form: HTMLFormElement): Draft['fields'] {
  const names = new Set(controlsOf(form).map(({ name }) => name));
  return ([...new FormData(form)] as Draft['fields']).filter(([name]) => names.has(name));
}

export const valueIn = ({ fields }: Pick<Draft, 'fields'>, wanted: string): string =>
  fields.find(([name]) => name === wanted)?.[1] ?? '';

/** Hidden fields too: the version that the writer started from is what finds a conflict. */
export function fillIn(form: HTMLFormElement, { fields, action }: Draft): void {
  const left = [...fields];
  for (const control of controlsOf(form)) {
    const isChoice = control instanceof HTMLInputElement && ['checkbox', 'radio'].includes(control.type);
    const index = left.findIndex(
      ([name, value]) => name === control.name && (!isChoice || value === control.value),
    );
    const [, value] = (index >= 0 && left.splice(index, 1)[0]) || [];
    // A draft without an action has only a title and a text, and says nothing of the boxes.
    if (isChoice && action) control.checked = value !== undefined;
    else if (!isChoice && value !== undefined) control.value = value;
    control.dispatchEvent(new Event('change', { bubbles: true }));
  }
  if (action) form.action = action;
  form.dispatchEvent(new Event('restored'));
}
