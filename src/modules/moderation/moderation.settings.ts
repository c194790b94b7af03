import { phrase, Rule } from '../../framework';

const MOST = 50;

export class ModerationSettings {
  /** How many writings must have stood in public before a member's links need no approval. */
  @Rule<number>(phrase('Enter a number from 0 to {max}.', { max: MOST }), (value) => value <= MOST)
  writingsForTrust = 3;
}
