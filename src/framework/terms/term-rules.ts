import { applyDecorators } from '@nestjs/common';
import { Line, Rule } from '../forms/rules';
import { phrase } from '../i18n/phrase';
import { characterCount } from '../text/fold';
import { listOf } from '../text/typed-lists';

export const MAX_TERM_LENGTH = 60;

/** A field of names with commas between them, for `listOf`. */
export const TermList = ({ max }: { max: number }): PropertyDecorator =>
  applyDecorators(
    Line({ max: max * (MAX_TERM_LENGTH + 2), optional: true }),
    Rule(phrase('Name at most {max}.', { max }), (text) => listOf(text).length <= max),
    Rule(
      phrase('Each can have at most {max} characters. Put commas between them.', { max: MAX_TERM_LENGTH }),
      (text) => listOf(text).every((name) => characterCount(name) <= MAX_TERM_LENGTH),
    ),
  );
