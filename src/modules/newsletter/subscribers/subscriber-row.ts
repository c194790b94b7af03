import { type Phrase, phrase } from '../../../framework';
import { readForm } from '../../../framework/forms';
import type { Columns, Row } from '../../../framework/tabular';
import { firstCharacters } from '../../../framework/text';
import type { Subscriber } from '../entities/subscriber.entity';
import { AddressForm } from '../forms/sign-up.form';
import { type ConsentColumns, consentIn } from './consent';

/** Our own headings, and those that other newsletter services use. `consent.ts` finds the rest. */
export const SUBSCRIBER_COLUMNS = {
  email: {
    names: [
      'email',
      'email address',
      'subscriber email',
      'e-mail-adresse',
      'courriel',
      'customer email',
      'billing email',
      'user email',
      'mail',
      'subscriber',
      'address',
    ],
  },
  subscribedAt: {
    names: [
      'subscribed at',
      'confirm time',
      'confirmed at',
      'optin time',
      'subscription date',
      'created at',
      'date',
    ],
    kind: 'date',
  },
  leftAt: { names: ['unsubscribed at', 'unsub time', 'clean time', 'deleted at'], kind: 'date' },
} satisfies Columns;

export type ListedSubscriber = Pick<Subscriber, 'email' | 'subscribedAt' | 'leftAt'>;

/** Where a row leaves doubt about someone's consent, it gives the reason to skip it. */
export async function readSubscriberRow(
  row: Row<string>,
  consent: ConsentColumns,
): Promise<ListedSubscriber | Phrase> {
  if (row.fault) return row.fault;
  const written = firstCharacters(row.verbatim('email'), 500);
  const email = (/<([^<>]*)>$/.exec(written)?.[1] ?? written).replace(/^mailto:/i, '');
  const form = await readForm(AddressForm, { email });
  if (!form.valid)
    return phrase('“{value}” is not an e-mail address.', { value: firstCharacters(written, 60) });

  const hasAgreed = !row.text('leftAt') && consentIn(row, consent);
  if (typeof hasAgreed !== 'boolean') return hasAgreed;
  return {
    email: form.values.email,
    subscribedAt: pastDay(row.date('subscribedAt')),
    leftAt: hasAgreed ? null : pastDay(row.date('leftAt')),
  };
}

/** Noon, which is the same day in nearly every time zone. */
function pastDay(day?: string): Date {
  return new Date(Math.min(Date.now(), day ? new Date(day).setUTCHours(12) : Infinity));
}
