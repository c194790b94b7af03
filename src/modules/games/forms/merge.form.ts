import { Line } from '../../../framework';

export class MergeForm {
  /** The name of the game that stays. */
  @Line({ max: 220 })
  into = '';
}
