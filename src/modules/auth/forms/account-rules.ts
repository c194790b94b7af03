import { applyDecorators } from '@nestjs/common';
import { characterCount, Line, Password, phrase, Rule } from '../../../framework';

const MIN_PASSWORD_LENGTH = 10;

let commonPasswords: Set<string> | undefined;

async function isCommon(password: string): Promise<boolean> {
  if (!commonPasswords) {
    const { dictionary } = await import('@zxcvbn-ts/language-common');
    commonPasswords = new Set(
      dictionary['passwords-common'].filter((each) => each.length >= MIN_PASSWORD_LENGTH),
    );
  }
  return commonPasswords.has(password.toLowerCase()) || /^(.{1,2})\1+.?$/su.test(password);
}

// ASCII only, so that no two names look alike and every name can be typed after an @.
export const Username = (): PropertyDecorator =>
  applyDecorators(
    Line({ max: 30 }),
    Rule(phrase('Use 2 to 30 letters or digits, with - or _ between them if you like.'), (name) =>
      /^[a-z0-9][\w-]*[a-z0-9]$/i.test(name),
    ),
  );

export const NewPassword = (): PropertyDecorator =>
  applyDecorators(
    Password(),
    Rule(
      phrase('Use at least {min} characters.', { min: MIN_PASSWORD_LENGTH }),
      (text) => characterCount(text) >= MIN_PASSWORD_LENGTH,
    ),
    Rule(
      phrase('That password is too common. A few unrelated words make a good one.'),
      async (text) => !(await isCommon(text)),
    ),
  );
