import { applyDecorators } from '@nestjs/common';
import { Line, Password, phrase, Rule } from '../../../framework';
import { characterCount } from '../../../framework/text';
import { isOfOneScript } from '../names/scripts';
import { composed, isUnstyled, isWellFormed, MAX_NAME_LENGTH } from '../names/spelling';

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

export const Username = (): PropertyDecorator =>
  applyDecorators(
    Line({ max: MAX_NAME_LENGTH }),
    Rule(phrase('Use 2 to 30 letters or digits, with - or _ between them if you like.'), (name) =>
      isWellFormed(composed(name)),
    ),
    Rule(phrase('Use plain letters, without styled or joined ones.'), (name) => isUnstyled(composed(name))),
    Rule(phrase('Use the letters of one alphabet only, such as Latin or Cyrillic.'), (name) =>
      isOfOneScript(composed(name)),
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
