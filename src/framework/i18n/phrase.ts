export interface PhraseValues {
  [name: string]: string | number | Phrase;
}

/** Interface text that is not yet translated: its English wording, and the values for its `{placeholders}`. */
export interface Phrase {
  text: string;
  values?: PhraseValues;
}

/** Interface text that is translated once its reader is known. `{name}` in it is filled from `values`. */
export function phrase(text: string, values?: PhraseValues): Phrase {
  return { text, values };
}

/** Marks English wording that reaches `t` or `phrase` through a variable, so that `npm run locales` finds it. */
export const wording = (text: string): string => text;
