import { type Phrase, phrase } from '../i18n/phrase';
import { type FormClass, formFor, Submitted } from './form-state';
import { traitsOf } from './rules';
import { readSeen } from './seen-values';
import { checkRules } from './validation';

const MAX_INTEGER = 2 ** 31 - 1;

/** For a change by a program, which sends JSON and only the fields that it means. */
export interface PartialReading<Values> {
  /** Stands for the fields that were not sent. */
  current?: Partial<Values>;
}

/** Fills a form class from what was sent, and validates it. Each field keeps the type of its initial value. */
export async function readForm<Values extends object>(
  form: FormClass<Values>,
  sent: Record<string, unknown>,
  partial?: PartialReading<Values>,
): Promise<Submitted<Values>> {
  const values = formFor(form, partial?.current).shown as Record<string, unknown>;
  const submitted = new Submitted(
    values as Values,
    typeof sent._seen === 'string' ? readSeen(sent._seen) : undefined,
  );
  for (const [field, initial] of Object.entries(values)) {
    const { shape, choices } = traitsOf(values, field);
    // A browser says that a box is not ticked by leaving it out.
    const isUnticked = !partial && !choices && (typeof initial === 'boolean' || Array.isArray(initial));
    if (sent[field] === undefined && !isUnticked) continue;
    const problem = partial && wrongType(sent[field], initial);
    const given = [sent[field] ?? []].flat() as (string | number | boolean)[];
    const value = problem
      ? undefined
      : valueOf(
          given.map((each) => tidy(String(each), shape)),
          initial,
        );
    if (value === undefined) submitted.errors.set(field, problem ?? phrase('Enter a whole number.'));
    else values[field] = value;
  }
  await checkRules(values, submitted.errors);
  return submitted;
}

function valueOf(texts: string[], initial: unknown): unknown {
  const text = texts.at(-1) ?? '';
  if (Array.isArray(initial)) return [...new Set(texts)];
  if (typeof initial === 'boolean') return !['', '0', 'false', 'off'].includes(text);
  if (typeof initial !== 'number') return text;
  return /^\d*$/.test(text) && Number(text) <= MAX_INTEGER ? Number(text) : undefined;
}

function wrongType(value: unknown, initial: unknown): Phrase | undefined {
  if (!Array.isArray(initial))
    return typeof value === typeof initial ? undefined : phrase('Send a {type}.', { type: typeof initial });
  const isList = Array.isArray(value) && value.every((each) => ['string', 'number'].includes(typeof each));
  return isList ? undefined : phrase('Send a list of strings.');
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
