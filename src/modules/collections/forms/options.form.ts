import { Line } from '../../../framework';
import { TableOptionsForm } from '../../imports';

export class CollectionImportOptions extends TableOptionsForm {
  /** Whose collection it is. */
  @Line({ max: 30 })
  user = '';
}
