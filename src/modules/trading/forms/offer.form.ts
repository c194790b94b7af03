import { Line, OneOf, phrase, type QueryValues, Refusal, Rule } from '../../../framework';
import { type FormClass, readForm } from '../../../framework/forms';
import { parseMoney } from '../../../framework/text';
import { DEAL_KINDS, type DealKind } from '../entities/deal.entity';
import { type Audience, AUDIENCES } from '../entities/offer.entity';

export class OfferForm {
  @Rule<DealKind[]>(
    phrase('Choose at least one way to offer it.'),
    (kinds) => kinds.length > 0 && kinds.every((kind) => DEAL_KINDS.includes(kind)),
  )
  kinds: DealKind[] = ['loan'];

  @Line({ max: 30, optional: true })
  price = '';

  @OneOf(AUDIENCES)
  audience: Audience = 'members';

  @Line({ max: 500, optional: true })
  note = '';
}

/** In minor units. An amount that names another currency is no price, as it would be taken for this one. */
export function priceIn(typed: string, currency: string): number | undefined {
  const format = new Intl.NumberFormat('en', {
    style: 'currency',
    currency,
    currencyDisplay: 'narrowSymbol',
  });
  const sign = format.formatToParts(0).find(({ type }) => type === 'currency')?.value ?? '';
  const amount = typed.toUpperCase().replace(currency, '').replace(sign.toUpperCase(), '');
  return /[\p{L}\p{Sc}]/u.test(amount) ? undefined : parseMoney(amount, currency);
}

/** Narrows a list of offers. */
export class OfferFilter {
  @OneOf(['', ...DEAL_KINDS])
  kind: DealKind | '' = '';

  game = 0;
  wishlist = false;
}

/** Reads a form that is sent in the address. An empty value counts as none. */
export async function readQuery<Values extends object>(
  form: FormClass<Values>,
  query: Record<string, QueryValues[string] | number>,
): Promise<Values> {
  const read = await readForm(form, Object.fromEntries(Object.entries(query).filter(([, value]) => value)));
  for (const [field, reason] of read.errors) throw new Refusal(reason, { field });
  return read.values;
}
