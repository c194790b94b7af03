import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { HttpClient, HttpClientError, MINUTE, phrase, Settings } from '../../../framework';
import type { Fetched } from '../../../framework/http-client';
import { ShopSettings, takesPayPal } from '../shop.settings';
import { type Amount, amountOf } from './amounts';

const HOSTS = { sandbox: 'https://api-m.sandbox.paypal.com', live: 'https://api-m.paypal.com' };
const CALL_LIMITS = { megabytes: 1, seconds: 20 };

export interface Capture {
  id: string;
  status: string;
  status_details?: { reason?: string };
  amount?: Amount;
}

/** As much of an order of the Orders v2 API as is read. */
export interface PayPalOrder {
  id: string;
  status: string;
  links?: { rel: string; href: string }[];
  purchase_units?: { payments?: { captures?: Capture[] } }[];
}

interface Trouble {
  name?: string;
  error?: string;
  debug_id?: string;
  details?: { issue?: string }[];
}

/** PayPal answered, and said no. */
export class PayPalRefusal extends HttpClientError {
  readonly issue: string;

  constructor(
    readonly status: number,
    { details, name, error, debug_id: debugId = '-' }: Trouble,
  ) {
    const issue = details?.[0]?.issue ?? name ?? error ?? '';
    super(phrase('PayPal answered {status} {issue} (debug id {debugId}).', { status, issue, debugId }));
    this.issue = issue;
  }
}

/** PayPal's REST API. Every method throws an `OutsideFailure` when it has no answer to give. */
@Injectable()
export class PayPalApi {
  private token?: { account: string; value: string; until: number };

  constructor(
    private readonly http: HttpClient,
    private readonly settings: Settings,
  ) {}

  get isOn(): boolean {
    return takesPayPal(this.settings.of(ShopSettings));
  }

  takes(due: { total: number; currency: string }): boolean {
    return this.isOn && amountOf(due) !== undefined;
  }

  host(): string {
    return this.settings.of(ShopSettings).paypalMode === 'live' ? HOSTS.live : HOSTS.sandbox;
  }

  create(
    unit: { amount?: Amount; custom_id: string },
    urls: { return_url: string; cancel_url: string },
  ): Promise<PayPalOrder> {
    const context = {
      ...urls,
      brand_name: this.settings.site.name,
      // The address is the one in our order, and PayPal must not offer to change it.
      shipping_preference: 'NO_SHIPPING',
      user_action: 'PAY_NOW',
    };
    const order = {
      intent: 'CAPTURE',
      purchase_units: [unit],
      payment_source: { paypal: { experience_context: context } },
    };
    return this.call('/v2/checkout/orders', JSON.stringify(order), randomUUID());
  }

  /** Where the buyer approves the payment. They are sent nowhere but to PayPal. */
  approvalLinkOf({ links }: PayPalOrder): string | undefined {
    const url = URL.parse(links?.find(({ rel }) => rel === 'payer-action' || rel === 'approve')?.href ?? '');
    const isPayPals =
      url && (url.origin === this.host() || /^https:\/\/([\w-]+\.)*paypal\.com$/.test(url.origin));
    return isPayPals ? url.href : undefined;
  }

  /** Nothing for an order that PayPal has let expire. */
  async find(id: string): Promise<PayPalOrder | undefined> {
    try {
      return await this.call<PayPalOrder>(`/v2/checkout/orders/${encodeURIComponent(id)}`);
    } catch (error) {
      if (error instanceof PayPalRefusal && error.status === 404) return undefined;
      throw error;
    }
  }

  /** The request id is the same each time, so that a repeat takes no more money. */
  capture(id: string): Promise<PayPalOrder> {
    return this.call(`/v2/checkout/orders/${encodeURIComponent(id)}/capture`, '{}', `capture-${id}`);
  }

  /** `event` must be valid JSON. It is sent back as it came, since the signature is over its very bytes. */
  async isGenuine(event: string, headerOf: (name: string) => string | undefined): Promise<boolean> {
    const proof = ['auth-algo', 'cert-url', 'transmission-id', 'transmission-sig', 'transmission-time'].map(
      (name) => [name.replace('-', '_'), headerOf(`paypal-${name}`)],
    );
    if (proof.some(([, value]) => !value)) return false;
    const webhookId = this.settings.of(ShopSettings).paypalWebhookId;
    const fields = JSON.stringify({ ...Object.fromEntries(proof), webhook_id: webhookId });
    try {
      const { verification_status: status } = await this.call<{ verification_status?: string }>(
        '/v1/notifications/verify-webhook-signature',
        `${fields.slice(0, -1)},"webhook_event":${event}}`,
      );
      return status === 'SUCCESS';
    } catch (error) {
      if (error instanceof PayPalRefusal && error.status === 400) return false;
      throw error;
    }
  }

  private async call<Answer>(path: string, body?: string, requestId?: string): Promise<Answer> {
    const send = async (): Promise<Fetched> =>
      this.http.fetch(this.host() + path, {
        ...CALL_LIMITS,
        method: body ? 'POST' : 'GET',
        body,
        headers: {
          authorization: `Bearer ${await this.accessToken()}`,
          'content-type': 'application/json',
          prefer: 'return=representation',
          ...(requestId && { 'paypal-request-id': requestId }),
        },
      });
    const answer = await send();
    if (answer.status !== 401) return contentOf(answer);
    // A token can be revoked before its time is up.
    this.token = undefined;
    return contentOf(await send());
  }

  async accessToken(): Promise<string> {
    const { paypalClientId, paypalSecret } = this.settings.of(ShopSettings);
    const credentials = Buffer.from(`${paypalClientId}:${paypalSecret}`).toString('base64');
    const account = `${this.host()} ${credentials}`;
    if (this.token?.account === account && this.token.until > Date.now()) return this.token.value;
    const { access_token: value, expires_in: seconds } = contentOf<{
      access_token: string;
      expires_in: number;
    }>(
      await this.http.fetch(`${this.host()}/v1/oauth2/token`, {
        ...CALL_LIMITS,
        method: 'POST',
        headers: {
          authorization: `Basic ${credentials}`,
          'content-type': 'application/x-www-form-urlencoded',
        },
        body: 'grant_type=client_credentials',
      }),
    );
    this.token = { account, value, until: Date.now() + seconds * 1000 - MINUTE };
    return value;
  }
}

function contentOf<Content>(answer: Fetched): Content {
  if (!answer.isOk) throw new PayPalRefusal(answer.status, answer.json() ?? {});
  return answer.json() as Content;
}
