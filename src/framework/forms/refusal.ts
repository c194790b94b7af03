import { english } from '../i18n/locale';
import { type Phrase, phrase } from '../i18n/phrase';

/** A service's "no". If the action has a form, it is shown again as typed, with the reason beside `field`. */
export class Refusal extends Error {
  readonly field?: string;
  readonly status: number;
  readonly headers: Record<string, string> = {};

  constructor(
    readonly reason: Phrase,
    { field, status = 422 }: { field?: string; status?: number } = {},
  ) {
    super(english.t(reason));
    this.field = field;
    this.status = status;
  }
}

/** Throws a `Refusal`, which shows the form again with the reason beside `field`. */
export function refuse(field: string, reason: Phrase): never {
  throw new Refusal(reason, { field });
}

export interface SavedVersion {
  version: number;
  title?: string;
  body: string;
}

export class EditConflict extends Refusal {
  constructor(readonly saved: SavedVersion) {
    super(
      phrase(
        'Someone saved this while you were editing. Compare the two texts, then save again to keep yours.',
      ),
      {
        status: 409,
      },
    );
  }
}
