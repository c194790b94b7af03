import { Between, Credential, Email, Line, OneOf, Paragraphs, phrase, Rule } from '../../framework';
import { Currency } from '../../framework/forms';
import { parseMoney } from '../../framework/text';
import { PAYPAL_CURRENCIES } from './paypal/amounts';

export class ShopSettings {
  @Currency()
  currency = 'USD';

  /** As it was typed. Empty for free shipping. */
  @Rule<string, ShopSettings>(
    phrase('Enter an amount, such as 4.90.'),
    (text, { currency }) => !text || !/^[A-Z]{3}$/.test(currency) || parseMoney(text, currency) !== undefined,
  )
  @Line({ max: 40, optional: true })
  shippingCharge = '';

  /** In percent, as it was typed. */
  @Rule(phrase('Enter a percentage below 100, such as 20 or 8.875.'), (text) =>
    /^(\d{1,2}([.,]\d{1,3})? ?%?)?$/.test(text),
  )
  taxRate = '';

  pricesIncludeTax = true;

  /** Empty for every admin's own address. */
  @Email({ optional: true })
  recipient = '';

  takesOffline = true;

  @Paragraphs({ max: 2000, optional: true })
  instructions = '';

  @Between(1, 90)
  offlineDays = 14;

  /** For a guest's order that goes beyond the guests' share of the stock. */
  @Between(1, 90 * 24)
  guestHours = 24;

  @Rule<string, ShopSettings>(
    phrase('PayPal does not take this currency.'),
    (mode, { currency }) => mode === 'off' || PAYPAL_CURRENCIES.includes(currency),
  )
  @OneOf(['off', 'sandbox', 'live'])
  paypalMode: 'off' | 'sandbox' | 'live' = 'off';

  @Line({ max: 200, optional: true })
  paypalClientId = '';

  @Credential()
  paypalSecret = '';

  @Line({ max: 50, optional: true })
  paypalWebhookId = '';

  @Between(1, 72)
  paypalHours = 3;
}

export const takesPayPal = ({ paypalMode, paypalClientId, paypalSecret }: ShopSettings): boolean =>
  paypalMode !== 'off' && paypalClientId !== '' && paypalSecret !== '';

export const takesPayment = (settings: ShopSettings): boolean =>
  settings.takesOffline || takesPayPal(settings);
