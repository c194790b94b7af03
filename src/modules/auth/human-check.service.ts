import { Injectable } from '@nestjs/common';
import { fold, phrase, Refusal, refuse, Settings } from '../../framework';
import { AuthSettings } from './auth.settings';

/** The fields of the partial `auth/human-check`. */
export interface HumanProof {
  /** A honeypot: people never see it, and scripts fill it in. */
  homepage: string;
  answer: string;
}

/** Guards the forms that guests can send. */
@Injectable()
export class HumanCheck {
  constructor(private readonly settings: Settings) {}

  get question(): string {
    return this.settings.of(AuthSettings).question;
  }

  require({ homepage, answer }: HumanProof): void {
    // Said openly, since a password manager can fill in the trap for a person too.
    if (homepage)
      throw new Refusal(
        phrase('A hidden field was filled in, as spam scripts do. Please send the form again.'),
      );
    const accepted = this.settings.of(AuthSettings).answers.split(',').map(fold).filter(Boolean);
    if (this.question && !accepted.includes(fold(answer)))
      refuse('answer', phrase('That is not the answer we expected.'));
  }
}
