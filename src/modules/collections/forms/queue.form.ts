import { OneOf, phrase, Rule } from '../../../framework';
import { idIn } from '../../../framework/http';

export const TITLES_ON_A_PAGE = 50;

export class QueueForm {
  @Rule<string[]>(
    phrase('Tick from 1 to {max} titles.', { max: TITLES_ON_A_PAGE }),
    (ids) => ids.length > 0 && ids.length <= TITLES_ON_A_PAGE && ids.every(idIn),
  )
  ids: string[] = [];

  @OneOf(['add', 'set-aside', 'put-back'])
  decision = '' as 'add' | 'set-aside' | 'put-back';
}
