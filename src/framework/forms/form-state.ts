import type { Phrase } from '../i18n/phrase';
import { EditConflict, type Refusal } from './refusal';

export type FormClass<Values extends object = object> = new () => Values;

/** A form as a template shows it. */
export class FormState<Values extends object = object> {
  readonly errors = new Map<string, Phrase>();
  refusal?: Refusal;

  constructor(readonly shown: Values) {}

  get status(): number {
    return this.refusal?.status ?? (this.errors.size > 0 ? 422 : 200);
  }
}

export class Submitted<Values extends object> extends FormState<Values> {
  /** A preview, or a return to the form after signing in: nothing is to be saved. */
  isOnlyLooking = false;

  get valid(): boolean {
    return this.status === 200 && !this.isOnlyLooking;
  }

  get values(): Values {
    if (!this.valid) throw new Error('The action used the values of a form that is not valid');
    return this.shown;
  }

  reject(refusal: Refusal): void {
    this.refusal = refusal;
    if (refusal.field) this.errors.set(refusal.field, refusal.reason);
    // Saving again is then a choice made with both texts in sight.
    if (refusal instanceof EditConflict) Object.assign(this.shown, { version: refusal.saved.version });
  }
}

/** A form to be filled in. Of `initial`, which may be an entity, only the form's own fields are taken. */
export function formFor<Values extends object>(
  form: FormClass<Values>,
  initial: { [Field in keyof Values]?: Values[Field] | null } = {},
): FormState<Values> {
  const values = new form();
  for (const field of Object.keys(values) as (keyof Values)[])
    values[field] = initial[field] ?? values[field];
  return new FormState(values);
}
