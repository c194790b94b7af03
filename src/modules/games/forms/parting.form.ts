import { GameForm } from './game.form';

/** The facts of the second game. */
export class PartingForm extends GameForm {
  /** The outside ids that go with it. */
  movedIds: string[] = [];
}
