import { Refusal } from '../forms/refusal';
import type { Phrase } from '../i18n/phrase';

/** A file that cannot be read as a whole. It is found out before anything is stored. */
export class UnreadableFile extends Refusal {
  constructor(reason: Phrase) {
    super(reason, { field: 'file' });
  }
}
