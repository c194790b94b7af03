import { phrase, Rule } from '../../../framework';
import { type Kind, KINDS } from '../kinds';

const SomeKinds = (): PropertyDecorator =>
  Rule<Kind[]>(phrase('Choose among the options.'), (kinds) => kinds.every((kind) => KINDS.includes(kind)));

/** The kinds that a member wants, each way. */
export class PreferencesForm {
  @SomeKinds()
  onSite: Kind[] = [...KINDS];

  @SomeKinds()
  byMail: Kind[] = [...KINDS];

  watchesOnReply = true;
}
