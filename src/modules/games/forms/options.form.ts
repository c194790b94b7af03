import { phrase, Rule, TermList } from '../../../framework';
import { TableOptionsForm } from '../../imports';

export class GameImportOptions extends TableOptionsForm {
  /** For the rows that name none. */
  @TermList({ max: 10 })
  platform = '';

  @Rule(phrase('Use one short word, such as mobygames.'), (text) => /^([a-z][a-z0-9-]{0,39})?$/i.test(text))
  idSource = '';
}
