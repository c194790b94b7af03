import { applyDecorators } from '@nestjs/common';
import { isEmail, isTimeZone, isURL, ValidateBy } from 'class-validator';
import { LANGUAGES } from '../i18n/languages';
import { type Phrase, phrase } from '../i18n/phrase';
import { characterCount } from '../text/fold';

/** What `@Title` takes, and so the length of its column. */
export const MAX_TITLE_LENGTH = 200;
// SMTP counts bytes. Within them an address also fits its column in lower case, where `İ` is two characters.
const MAX_EMAIL_BYTES = 254;

interface Traits {
  isRequired?: boolean;
  max?: number;
  choices?: readonly unknown[];
  /** A line unless it says otherwise. A secret is taken exactly as typed, and never shown again. */
  shape?: 'paragraphs' | 'secret';
}

const TRAITS = Symbol('traits');
let rules = 0;

export function traitsOf(form: object, field: string): Traits {
  return (Reflect.getMetadata(TRAITS, form, field) as Traits | undefined) ?? {};
}

const traits = (given: Traits): PropertyDecorator => Reflect.metadata(TRAITS, given);

/** A class-validator constraint whose message can be translated. */
export function Rule<Value = string, Form = object>(
  message: Phrase,
  isMet: (value: Value, form: Form) => boolean | Promise<boolean>,
): PropertyDecorator {
  return ValidateBy(
    {
      name: `rule${++rules}`,
      validator: { validate: (value: Value, args) => isMet(value, args?.object as Form) },
    },
    { message: message.text, context: message },
  );
}

function words(
  { max, optional = false }: { max: number; optional?: boolean },
  shape?: Traits['shape'],
): PropertyDecorator {
  return applyDecorators(
    traits({ isRequired: !optional, max, shape }),
    Rule(phrase('Fill this in.'), (value) => optional || /[^\s\p{Cf}]/u.test(value)),
    Rule(phrase('Use at most {max} characters.', { max }), (value) => characterCount(value) <= max),
  );
}

/** One line of text. */
export const Line = (options: { max: number; optional?: boolean }): PropertyDecorator => words(options);
/** Several lines of text, such as Markdown. */
export const Paragraphs = (options: { max: number; optional?: boolean }): PropertyDecorator =>
  words(options, 'paragraphs');
/** Text that is taken exactly as typed, and never shown again. */
export const Password = (): PropertyDecorator => words({ max: 256 }, 'secret');
/** A setting that is a key to another service. It is stored sealed, and stays as it is when the field is left empty. */
export const Credential = (): PropertyDecorator => words({ max: 256, optional: true }, 'secret');
/** One line that must be filled in, of at most `MAX_TITLE_LENGTH`. */
export const Title = (): PropertyDecorator => Line({ max: MAX_TITLE_LENGTH });

/** One of these values. */
export const OneOf = (choices: readonly unknown[]): PropertyDecorator =>
  applyDecorators(
    traits({ choices }),
    Rule<unknown>(phrase('Choose one of the options.'), (value) => choices.includes(value)),
  );

/** A whole number in this range. */
export const Between = (min: number, max: number): PropertyDecorator =>
  Rule<number>(
    phrase('Enter a number from {min} to {max}.', { min, max }),
    (value) => value >= min && value <= max,
  );

export const isEmailAddress = (text: string): boolean =>
  isEmail(text) && !/["\s]/.test(text) && Buffer.byteLength(text) <= MAX_EMAIL_BYTES;

/** An e-mail address. */
export const Email = ({ optional = false } = {}): PropertyDecorator =>
  applyDecorators(
    Line({ max: MAX_EMAIL_BYTES, optional }),
    Rule(
      phrase('Enter an e-mail address, such as name@example.org.'),
      (value) => !value || isEmailAddress(value),
    ),
  );

/** An http or https address, or nothing. */
export const WebAddress = (): PropertyDecorator =>
  applyDecorators(
    Line({ max: 255, optional: true }),
    Rule(
      phrase('Enter an address that starts with https:// or http://.'),
      (value) =>
        !value || isURL(value, { protocols: ['http', 'https'], require_protocol: true, disallow_auth: true }),
    ),
  );

export const TimeZone = ({ optional = false } = {}): PropertyDecorator =>
  applyDecorators(
    Line({ max: 64, optional }),
    Rule(phrase('Choose a time zone from the list.'), (value) => !value || isTimeZone(value)),
  );

export const Language = ({ optional = false } = {}): PropertyDecorator =>
  OneOf(optional ? ['', ...LANGUAGES] : LANGUAGES);

export const Currency = (): PropertyDecorator =>
  Rule(phrase('Choose a currency from the list.'), (value) =>
    Intl.supportedValuesOf('currency').includes(value),
  );
