import { Line, MAX_TERM_LENGTH } from '../../../framework';

export class CategoryForm {
  @Line({ max: MAX_TERM_LENGTH })
  name = '';

  @Line({ max: 300, optional: true })
  description = '';
}
