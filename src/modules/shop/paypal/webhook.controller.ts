import { promisify } from 'node:util';
import { Controller, Post, Req } from '@nestjs/common';
import { type Request, text } from 'express';
import {
  Allow,
  Jobs,
  json,
  NotFound,
  permit,
  phrase,
  Refusal,
  type Reply,
  Settings,
} from '../../../framework';
import { ShopSettings } from '../shop.settings';
import { PayPalApi } from './paypal-api.service';
import { PayPalFailures } from './paypal-failures.service';
import { PayPalPayments, SETTLE } from './paypal-payments.service';

interface Notification {
  resource?: { id?: unknown; supplementary_data?: { related_ids?: { order_id?: unknown } } };
}

@Controller('shop/paypal/webhook')
@Allow('guest')
export class PayPalWebhookController {
  private readonly readText = promisify(text({ type: 'application/json', limit: '256kb' }));

  constructor(
    private readonly api: PayPalApi,
    private readonly payments: PayPalPayments,
    private readonly failures: PayPalFailures,
    private readonly jobs: Jobs,
    private readonly settings: Settings,
  ) {}

  /** Even a genuine notification is only a reason to ask PayPal, so a repeated or a late one is harmless. */
  @Post()
  async receive(@Req() request: Request): Promise<Reply> {
    if (!this.api.isOn || !this.settings.of(ShopSettings).paypalWebhookId) throw new NotFound();
    if (request.res) await this.readText(request, request.res);
    const event = typeof request.body === 'string' ? request.body : '';
    const paypalId = paypalIdIn(event);
    // Any other is acknowledged without a call, or anyone could make this site call PayPal.
    const order = await this.payments.unsettled(paypalId);
    if (!order) return json({});
    try {
      permit(await this.api.isGenuine(event, (name) => request.get(name)));
    } catch (error) {
      await this.failures.note(error, order);
      // PayPal sends it again until the answer is a success.
      return json({}).withStatus(503);
    }
    await this.jobs.add(SETTLE, { paypalId });
    return json({});
  }
}

/** An event of a capture names its order, and an event of an order is that order. */
function paypalIdIn(event: string): string {
  try {
    const { resource } = JSON.parse(event) as Notification;
    const id = resource?.supplementary_data?.related_ids?.order_id ?? resource?.id;
    return typeof id === 'string' ? id : '';
  } catch {
    throw new Refusal(phrase('The body is not a JSON object.'), { status: 400 });
  }
}
