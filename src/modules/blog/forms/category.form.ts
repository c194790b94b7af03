import { Line } from '../../../framework';
import { MAX_TERM_LENGTH } from '../../../framework/terms';

export class CategoryForm {
  @Line({ max: MAX_TERM_LENGTH })
  name = '';

  @Line({ max: 300, optional: true })
  description = '';
}
