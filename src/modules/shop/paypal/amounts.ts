import { moneyText, parseMoney } from '../../../framework/text';

export const PAYPAL_CURRENCIES =
  'AUD BRL CAD CHF CNY CZK DKK EUR GBP HKD HUF ILS JPY MXN MYR NOK NZD PHP PLN RUB SEK SGD THB TWD USD'.split(
    ' ',
  );

// PayPal takes no decimals in these, although the forint and the Taiwan dollar have them.
const WHOLE_CURRENCIES = ['HUF', 'JPY', 'TWD'];

export interface Amount {
  currency_code: string;
  value: string;
}

interface Due {
  total: number;
  currency: string;
}

/** Nothing for a total that PayPal cannot take exactly. */
export function amountOf({ total, currency }: Due): Amount | undefined {
  if (total === 0 || !PAYPAL_CURRENCIES.includes(currency)) return undefined;
  const value = moneyText(total, currency);
  if (!WHOLE_CURRENCIES.includes(currency)) return { currency_code: currency, value };
  return Number.isInteger(Number(value))
    ? { currency_code: currency, value: String(Number(value)) }
    : undefined;
}

export function isExactly(amount: Amount | undefined, { total, currency }: Due): boolean {
  return amount?.currency_code === currency && parseMoney(amount.value, currency, '.') === total;
}
