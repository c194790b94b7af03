import { OperatorError } from '../../../framework/config';
import { type FormClass, readForm } from '../../../framework/forms';
import { english } from '../../../framework/i18n';

/** Holds what a command was given to the rules of a form. */
export async function readArguments<Values extends object>(
  formClass: FormClass<Values>,
  given: Record<string, unknown>,
): Promise<Values> {
  const form = await readForm(formClass, given);
  if (form.valid) return form.values;
  throw new OperatorError(
    [...form.errors].map(([field, message]) => `${field}: ${english.t(message)}`).join(' '),
  );
}
