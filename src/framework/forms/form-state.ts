import { type Phrase, phrase } from '../i18n/phrase';
import { EditConflict, Refusal } from './refusal';
import { traitsOf } from './rules';
import { digestOf, digestsOf, mergedList, seenIn, type SeenValues } from './seen-values';
import { checkRules } from './validation';

export type FormClass<Values extends object = object> = new () => Values;

/** Of these, which may be an entity, only the form's own fields are taken. */
type Given<Values> = { [Field in keyof Values]?: Values[Field] | null };

const BOTH_CHANGED = phrase(
  'Someone changed this while you were editing. Check the marked fields, then save again to keep yours.',
);

/** A form as a template shows it. */
export class FormState<Values extends object = object> {
  readonly errors = new Map<string, Phrase>();
  refusal?: Refusal;

  constructor(
    readonly shown: Values,
    readonly seen?: SeenValues,
  ) {}

  get status(): number {
    return this.refusal?.status ?? (this.errors.size > 0 ? 422 : 200);
  }
}

/** A form as it was sent. Its `values` can be read only if it is `valid`. */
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

  /**
   * Keeps a form that was left open from undoing what was saved since `formFor` showed it. A field that the sender
   * left alone takes its `current` value, and one that both have changed makes the form invalid, with 409.
   */
  async mergeWith(current: Given<Values>): Promise<void> {
    if (!this.valid || !this.seen) return;
    const values = this.shown as Record<string, unknown>;
    const { shown } = formFor(values.constructor as FormClass<Values>, current);
    for (const [field, now] of Object.entries(shown)) {
      const [seen, sent] = [this.seen.get(field), values[field]];
      if (!seen || !(field in current) || String(seen) === String(digestsOf(now))) continue;
      if (Array.isArray(now)) values[field] = mergedList(seen, sent as unknown[], now);
      else if (seen[0] === digestOf(sent)) values[field] = now;
      else if (digestOf(sent) !== digestOf(now)) this.errors.set(field, savedMeanwhile(values, field, now));
      this.seen.set(field, digestsOf(now));
    }
    if (this.errors.size > 0) this.refusal = new Refusal(BOTH_CHANGED, { status: 409 });
    else await checkRules(values, this.errors);
  }

  reject(refusal: Refusal): void {
    this.refusal = refusal;
    if (refusal.field) this.errors.set(refusal.field, refusal.reason);
    // Saving again is then a choice made with both texts in sight.
    if (refusal instanceof EditConflict) Object.assign(this.shown, { version: refusal.saved.version });
  }
}

function savedMeanwhile(form: object, field: string, value: unknown): Phrase {
  // A choice is stored as a code or an id, which would tell the reader nothing.
  if (traitsOf(form, field).choices || field.endsWith('Id'))
    return phrase('Another option was saved meanwhile.');
  return value === ''
    ? phrase('This was emptied meanwhile.')
    : phrase('Saved meanwhile: {value}', { value: String(value) });
}

/** A form to be filled in. */
export function formFor<Values extends object>(
  form: FormClass<Values>,
  initial?: Given<Values>,
): FormState<Values> {
  const values = new form();
  for (const field of Object.keys(values) as (keyof Values)[])
    values[field] = initial?.[field] ?? values[field];
  return new FormState(values, initial && seenIn(values));
}
