import { Injectable } from '@nestjs/common';
import { HttpClientError, Job, type Limit, Log, Performs, phrase, RateLimits } from '../../../framework';
import { OrderMail } from '../orders/order-mail.service';
import { PayPalApi, PayPalRefusal } from './paypal-api.service';

export const TRY_CREDENTIALS = new Job<object>('shop.try-paypal-credentials');

// PayPal is well, and will answer the same until the shop changes its credentials or its account.
const ABOUT_THE_SHOP = [401, 403];

const REMINDERS: Limit = {
  times: 1,
  seconds: 24 * 3600,
  message: phrase('PayPal refuses the shop’s requests'),
};

const isAboutTheShop = (error: unknown): error is PayPalRefusal =>
  error instanceof PayPalRefusal &&
  (ABOUT_THE_SHOP.includes(error.status) || error.issue.startsWith('PAYEE_'));

/** Logs the calls to PayPal that fail, and tells the shop of those that only it can mend. */
@Injectable()
export class PayPalFailures {
  constructor(
    private readonly log: Log,
    private readonly limits: RateLimits,
    private readonly api: PayPalApi,
    private readonly mail: OrderMail,
  ) {}

  /** Anything but a failure of PayPal's is thrown on. */
  async note(error: unknown, { id }: { id: number }): Promise<void> {
    if (!(error instanceof HttpClientError)) throw error;
    this.log.warn({ err: error, order: id }, 'A call to PayPal failed');
    if (isAboutTheShop(error) && (await this.limits.trySpend(REMINDERS, error.issue)))
      await this.mail.tellKeepersOfPayPal(error.why);
  }

  /** So that the shop hears of a wrong secret before a buyer meets it. */
  @Performs(TRY_CREDENTIALS)
  async tryCredentials(): Promise<void> {
    try {
      if (this.api.isOn) await this.api.accessToken();
    } catch (error) {
      if (!isAboutTheShop(error)) throw error;
      await this.mail.tellKeepersOfPayPal(error.why);
    }
  }
}
