import { validate, type ValidationError } from 'class-validator';
import { type Phrase, phrase } from '../i18n/phrase';

/** Adds the first broken rule of each field that has no error yet. */
export async function checkRules(values: object, errors: Map<string, Phrase>): Promise<void> {
  for (const error of await validate(values, { forbidUnknownValues: false, stopAtFirstError: true }))
    if (!errors.has(error.property)) errors.set(error.property, messageOf(error));
}

// class-validator's own decorators work too; their message is then the phrase.
function messageOf({ constraints = {}, contexts = {} }: ValidationError): Phrase {
  const [name = '', message = ''] = Object.entries(constraints)[0] ?? [];
  return (contexts[name] as Phrase | undefined) ?? phrase(message);
}
