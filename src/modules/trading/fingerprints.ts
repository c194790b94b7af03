import { createHash } from 'node:crypto';
import { type FormState, type Phrase, Refusal } from '../../framework';
import type { CopyDetails } from '../collections';
import type { Deal } from './entities/deal.entity';
import type { Offer } from './entities/offer.entity';

// A form carries a fingerprint of the terms beside it, so that nobody agrees to terms that they have not seen.

export interface Fingerprinted {
  fingerprint?: string;
}

class TermsChanged extends Refusal {}

export const detailsOf = ({ platform, format, store, condition, note }: CopyDetails): CopyDetails => ({
  platform,
  format,
  store,
  condition,
  note,
});

const fingerprintOf = (terms: unknown[]): string =>
  createHash('sha1').update(JSON.stringify(terms)).digest('base64url').slice(0, 16);

export const offerFingerprint = ({ price, currency, note, gameId, copy }: Offer): string =>
  fingerprintOf([price, currency, note, gameId, detailsOf(copy)]);

export const dealFingerprint = ({ dueOn, copy, swapCopy }: Deal): string =>
  fingerprintOf([dueOn, copy && detailsOf(copy), swapCopy && detailsOf(swapCopy)]);

/** A program may send none, and then takes the terms as they are. */
export function requireSeen({ fingerprint }: Fingerprinted, current: string, reason: Phrase): void {
  if (fingerprint && fingerprint !== current) throw new TermsChanged(reason, { status: 409 });
}

/** A form that comes back for another reason keeps its own, as its sender has not been told of a change yet. */
export function fingerprintFor(form: FormState<Fingerprinted> | undefined, current: string): string {
  const sent = form?.shown.fingerprint;
  return sent && !(form.refusal instanceof TermsChanged) ? sent : current;
}
