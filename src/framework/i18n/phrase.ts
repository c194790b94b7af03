export type PhraseValues = Record<string, string | number>;

/** Interface text that is not yet translated: its English wording, and the values for its `{placeholders}`. */
export interface Phrase {
  text: string;
  values?: PhraseValues;
}

export function phrase(text: string, values?: PhraseValues): Phrase {
  return { text, values };
}
