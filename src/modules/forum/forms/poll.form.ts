import { Line, Paragraphs, phrase, Rule } from '../../../framework';
import { characterCount, listOf } from '../../../framework/text';

const MAX_OPTIONS = 20;
const MAX_OPTION_LENGTH = 100;

export const optionsIn = (text: string): string[] => listOf(text, /\n/);

/** Left empty, it means no poll. */
export class PollForm {
  @Line({ max: 200, optional: true })
  @Rule<string, PollForm>(
    phrase('Say what the poll asks.'),
    (question, form) => !!question || !form.pollOptions,
  )
  pollQuestion = '';

  @Paragraphs({ max: 5000, optional: true })
  @Rule<string, PollForm>(
    phrase('Give 2 to {max} different options, one to a line.', { max: MAX_OPTIONS }),
    (text, form) => {
      const { length } = optionsIn(text);
      return !form.pollQuestion || (length >= 2 && length <= MAX_OPTIONS);
    },
  )
  @Rule(phrase('Use at most {max} characters for an option.', { max: MAX_OPTION_LENGTH }), (text) =>
    optionsIn(text).every((option) => characterCount(option) <= MAX_OPTION_LENGTH),
  )
  pollOptions = '';

  isPollMultiple = false;
}

export class VoteForm {
  /** Their ids. None takes the vote back. */
  options: string[] = [];
}
