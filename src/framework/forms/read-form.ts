import { validate, type ValidationError } from 'class-validator';
import { type Phrase, phrase } from '../i18n/phrase';
import { type FormClass, Submitted } from './form-state';
import { traitsOf } from './rules';

const MAX_INTEGER = 2 ** 31 - 1;

/** Fills a form class from what was sent, and validates it. Each field keeps the type of its initial value. */
export async function readForm<Values extends object>(
  form: FormClass<Values>,
  sent: Record<string, unknown>,
): Promise<Submitted<Values>> {
  const values = new form() as Record<string, unknown>;
  const submitted = new Submitted(values as Values);
  for (const [field, initial] of Object.entries(values)) {
    const texts = [sent[field] ?? []].flat().filter((value) => typeof value === 'string');
    const text = texts.at(-1);
    if (typeof initial === 'boolean') values[field] = ![undefined, '', '0', 'false', 'off'].includes(text);
    else if (Array.isArray(initial)) values[field] = [...new Set(texts.map((each) => tidy(each)))];
    else if (text === undefined) continue;
    else if (typeof initial === 'string') values[field] = tidy(text, traitsOf(values, field).shape);
    else if (/^\s*\d*\s*$/.test(text) && Number(text) <= MAX_INTEGER) values[field] = Number(text);
    else submitted.errors.set(field, phrase('Enter a whole number.'));
  }
  for (const error of await validate(values, { forbidUnknownValues: false, stopAtFirstError: true })) {
    submitted.errors.set(error.property, messageOf(error));
  }
  return submitted;
}

function tidy(text: string, shape?: 'paragraphs' | 'secret'): string {
  if (shape === 'secret') return text;
  const lines = text.toWellFormed().replace(/\r\n?/g, '\n');
  if (!shape) return lines.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
  // Spaces at the start stay, as they make a code block.
  return lines
    .replace(/[^\P{Cc}\t\n]/gu, '')
    .replace(/^\n+/, '')
    .trimEnd();
}

// class-validator's own decorators work too; their message is then the phrase.
function messageOf({ constraints = {}, contexts = {} }: ValidationError): Phrase {
  const [name = '', message = ''] = Object.entries(constraints)[0] ?? [];
  return (contexts[name] as Phrase | undefined) ?? phrase(message);
}
