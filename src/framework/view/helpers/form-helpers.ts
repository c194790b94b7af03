import { createFrame, escapeExpression, SafeString } from 'handlebars';
import type { FormState } from '../../forms/form-state';
import { EditConflict, type SavedVersion } from '../../forms/refusal';
import { traitsOf } from '../../forms/rules';
import { writeSeen } from '../../forms/seen-values';
import { differencesBetween } from '../../text/differences';
import type { HelperCall, Helpers } from '../rendering';

type Attributes = Record<string, string | number | boolean | undefined>;

interface OpenForm {
  id: string;
  state?: FormState;
}

function attributes(given: Attributes): string {
  return Object.entries(given)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => (value === true ? ` ${name}` : ` ${name}="${escapeExpression(String(value))}"`))
    .join('');
}

const hidden = (name: string, value?: string): string =>
  value ? `<input${attributes({ type: 'hidden', name, value })}>` : '';

const wholeText = ({ title, body }: SavedVersion): string => (title ? `${title}\n\n${body}` : body);

/** Only of the fields that this reader is shown. */
const seenAmong = (fields: string, state?: FormState): string =>
  writeSeen([...(state?.seen ?? [])].filter(([name]) => fields.includes(` name="${name}"`)));

function problemsOf({ id, state }: OpenForm): object | undefined {
  if (!state || state.status === 200) return undefined;
  const { refusal, errors } = state;
  const saved = refusal instanceof EditConflict ? refusal.saved : undefined;
  return {
    reason: refusal && !refusal.field ? refusal.reason : undefined,
    saved,
    differences: saved && differencesBetween(wholeText(saved), wholeText({ ...saved, ...state.shown })),
    errors: [...errors].map(([name, message]) => ({ id: `${id}-${name}`, message })),
  };
}

export function formHelpers(formProblems: (problems: object, data: object) => string): Helpers {
  return {
    /** `repeatable` is for a form whose answer sets a cookie: a second click needs an answer of its own. */
    form({ hash, data, fn, context }: HelperCall<Attributes>, state?: FormState) {
      const { repeatable, ...own } = hash;
      const { renderContext, once } = data.rendering;
      const form: OpenForm = { id: String(own.id ?? 'form'), state };
      const problems = problemsOf(form);
      const fields = fn(context, { data: Object.assign(createFrame(data) as object, { form }) });
      return [
        `<form${attributes({ method: 'post', ...own })}>`,
        hidden('_token', renderContext.formToken),
        hidden('_once', repeatable ? undefined : once),
        hidden('_seen', seenAmong(fields, state)),
        problems ? formProblems(problems, data) : '',
        fields,
        '</form>',
      ].join('');
    },

    /** What a field partial was given, with all that the enclosing form knows of that field. */
    field({ data }: HelperCall, given: { name: string; hint?: string }) {
      const { name, hint } = given;
      const { id: formId, state } = data.form as OpenForm;
      const values = (state?.shown ?? {}) as Record<string, unknown>;
      const { isRequired, shape } = traitsOf(values, name);
      const id = `${formId}-${name}`;
      const error = state?.errors.get(name);
      const describedBy = [hint && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(' ');
      const control = {
        id,
        name,
        required: isRequired,
        'aria-invalid': error && 'true',
        'aria-describedby': describedBy || undefined,
      };
      return {
        ...given,
        id,
        error,
        value: shape === 'secret' ? '' : values[name],
        control: new SafeString(attributes(control)),
      };
    },

    isChosen: (_call, option: unknown, value: unknown) => [value].flat().map(String).includes(String(option)),
    attributes: ({ hash }: HelperCall<Attributes>) => new SafeString(attributes(hash)),
  };
}
