import { createHash } from 'node:crypto';
import { type Phrase, phrase, Refusal } from '../../framework';
import type { FormClass } from '../../framework/forms';

/** A settings form is about to be saved. A listener adds a warning for a change that the admin has to confirm. */
export class SettingsChanging {
  readonly warnings: Phrase[] = [];

  constructor(
    readonly form: FormClass,
    readonly before: object,
    readonly after: object,
  ) {}

  /** A confirmation holds only for the warnings that were shown with it. */
  requireConfirmed(confirmation: string): void {
    const key = createHash('sha256').update(JSON.stringify(this.warnings)).digest('base64url');
    if (this.warnings.length > 0 && confirmation !== key) throw new UnconfirmedSettings(this.warnings, key);
  }
}

export class UnconfirmedSettings extends Refusal {
  constructor(
    readonly warnings: Phrase[],
    readonly key: string,
  ) {
    super(phrase('Nothing is saved yet. Please confirm the change below.'), { status: 409 });
  }
}
