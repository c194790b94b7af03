import { fold } from '../text/fold';

// A spreadsheet writes TRUE and FALSE in its own language.
const YES = /^(yes|y|true|1([.,]0+)?|x|ja|wahr|oui|vrai|si|verdadero|vero|sim|verdadeiro|waar)$/;
const NO = /^(no|n|false|0([.,]0+)?|nein|falsch|non|faux|falso|nao|nee|onwaar)$/;

/** Nothing for a text that is neither. */
export function yesOrNo(text: string): boolean | undefined {
  if (YES.test(fold(text))) return true;
  return NO.test(fold(text)) ? false : undefined;
}
