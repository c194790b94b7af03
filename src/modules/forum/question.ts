import { type Phrase, type Role, type View, view } from '../../framework';
import { ROLES } from '../../framework/access';

/** What staff are asked before messages go somewhere else. */
export interface Question {
  title: Phrase;
  statements: Phrase[];
  button: Phrase;
  /** The lowest role that may read the messages. */
  readers: { before: Role; after: Role };
  /** The choice, as the form would send it. */
  fields: Record<string, string | number | (string | number)[]>;
}

/** A yes holds only for what was asked, so a forum that is opened meanwhile has it asked again. */
export function isAnswered({ readers }: Question, confirmed: unknown): boolean {
  return confirmed === keyOf(readers);
}

export const isWidening = ({ readers }: Question): boolean =>
  ROLES.indexOf(readers.after) < ROLES.indexOf(readers.before);

export function ask(question: Question, back: string): View {
  const fields = Object.entries({ ...question.fields, confirmed: keyOf(question.readers) }).flatMap(
    ([name, values]) => [values].flat().map((value) => ({ name, value })),
  );
  return view('question', { ...question, fields, back, isWidening: isWidening(question) });
}

const keyOf = ({ before, after }: Question['readers']): string => `${before}-${after}`;
