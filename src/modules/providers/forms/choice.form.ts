import { Line } from '../../../framework';

export class ChoiceForm {
  /** The provider's id of the game that was chosen. */
  @Line({ max: 100 })
  listing = '';

  /** The moderator has seen its namesakes in the catalogue, and it is none of them. */
  isAnother = false;
}
