import { type FormClass, traitsOf } from '../../../framework/forms';

export interface FieldSchema {
  type: string;
  items?: object;
  maxLength?: number;
  enum?: readonly unknown[];
}

export interface FormSchema {
  type: 'object';
  properties: Record<string, FieldSchema>;
  required: string[];
}

/** The request body that a form class takes, read from the same rules that validate it. */
export function formSchema(form: FormClass, { isPartial }: { isPartial: boolean }): FormSchema {
  const blank = new form();
  const fields = Object.entries(blank).map(([name, initial]) => ({
    name,
    initial: initial as unknown,
    ...traitsOf(blank, name),
  }));
  return {
    type: 'object',
    properties: Object.fromEntries(
      fields.map(({ name, initial, max, choices }) => [
        name,
        { ...typeOf(initial), maxLength: max, enum: choices },
      ]),
    ),
    required: fields.filter(({ isRequired }) => isRequired && !isPartial).map(({ name }) => name),
  };
}

function typeOf(initial: unknown): FieldSchema {
  if (Array.isArray(initial)) return { type: 'array', items: { type: 'string' } };
  return { type: typeof initial === 'number' ? 'integer' : typeof initial };
}
