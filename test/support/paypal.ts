import { createHash, randomUUID } from 'node:crypto';
import { HOUR } from '../../src/framework';
import { PayPalApi } from '../../src/modules/shop/paypal/paypal-api.service';
import { useLoopbackServer } from './loopback';
import { openShop } from './shop';
import type { TestSite } from './site';

const ACCOUNT = {
  paypalClientId: 'sample-client',
  paypalSecret: 'sample-secret',
  paypalWebhookId: 'WEBHOOK1',
};

const signatureOf = (event: string) => createHash('sha256').update(event).digest('base64');
const unprocessable = (issue: string) => [
  422,
  { name: 'UNPROCESSABLE_ENTITY', details: [{ issue }], debug_id: 'd1' },
];

/**
 * A loopback server that answers as PayPal's documentation says. An order's `outcome` is what its capture meets:
 * a `status` with its `reason`, an `issue`, another `amount`, something that happens `meanwhile`, or a `fault` once the money is taken.
 */
export function usePayPal(site: TestSite) {
  const orders = new Map();
  const byRequestId = new Map();
  const paypal = {
    orders,
    isDown: false,
    token: 'first',
    connect,
    approve,
    notify,
    requests: () => server.requests,
  };

  const server = useLoopbackServer(async (request, response) => {
    const url = new URL(request.url, server.url);
    if (url.pathname === '/checkoutnow')
      return response.writeHead(302, { location: approve(url.searchParams.get('token')).returnUrl }).end();
    const [status, body] = paypal.isDown ? [503, { name: 'SERVICE_UNAVAILABLE' }] : await answer(request);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });

  async function answer({ method, url, headers, body }) {
    if (url === '/v1/oauth2/token') {
      const isKnown = headers.authorization === `Basic ${btoa('sample-client:sample-secret')}`;
      return isKnown && body === 'grant_type=client_credentials'
        ? [200, { access_token: paypal.token, token_type: 'Bearer', expires_in: 32400 }]
        : [401, { error: 'invalid_client' }];
    }
    if (headers.authorization !== `Bearer ${paypal.token}`) return [401, { error: 'invalid_token' }];
    if (url === '/v1/notifications/verify-webhook-signature') return verify(body);
    const requestId = headers['paypal-request-id'];
    if (byRequestId.has(requestId)) return [200, shown(byRequestId.get(requestId))];
    if (url === '/v2/checkout/orders') return create(JSON.parse(body), requestId);
    const order = orders.get(/^\/v2\/checkout\/orders\/(\w+)/.exec(url)?.[1]);
    // An order is kept for three hours, unless it is captured.
    const hasExpired = order?.status !== 'COMPLETED' && order?.touchedAt < Date.now() - 3 * HOUR;
    if (!order || hasExpired) return [404, { name: 'RESOURCE_NOT_FOUND' }];
    return method === 'GET' ? [200, shown(order)] : capture(order, requestId);
  }

  function create({ intent, purchase_units: [{ amount }], payment_source: source }, requestId) {
    if (intent !== 'CAPTURE' || !requestId) return [400, { name: 'INVALID_REQUEST' }];
    if (['HUF', 'JPY', 'TWD'].includes(amount.currency_code) && amount.value.includes('.'))
      return unprocessable('DECIMALS_NOT_SUPPORTED');
    const id = randomUUID().replaceAll('-', '').slice(0, 17).toUpperCase();
    const back = new URL(source.paypal.experience_context.return_url);
    back.searchParams.append('token', id);
    const order = { id, amount, status: 'PAYER_ACTION_REQUIRED', captures: [], returnUrl: back.href };
    orders.set(id, Object.assign(order, { returnPath: back.pathname + back.search, touchedAt: Date.now() }));
    byRequestId.set(requestId, order);
    return [200, shown(order)];
  }

  async function capture(order, requestId) {
    const {
      status = 'COMPLETED',
      amount = order.amount,
      reason,
      issue,
      fault,
      meanwhile,
    } = order.outcome ?? {};
    await meanwhile?.();
    if (order.status === 'COMPLETED') return unprocessable('ORDER_ALREADY_CAPTURED');
    if (order.status !== 'APPROVED') return unprocessable('ORDER_NOT_APPROVED');
    if (issue) return unprocessable(issue);
    order.status = 'COMPLETED';
    order.captures.push({ id: `CAPTURE${order.id}`, status, amount, status_details: reason && { reason } });
    byRequestId.set(requestId, order);
    return fault ? [500, { name: 'INTERNAL_SERVER_ERROR' }] : [201, shown(order)];
  }

  function verify(body: string) {
    const { webhook_id: id, transmission_sig: signature } = JSON.parse(body);
    const event = /"webhook_event":(.*)\}$/s.exec(body)[1];
    const isGenuine = id === ACCOUNT.paypalWebhookId && signature === signatureOf(event);
    return [200, { verification_status: isGenuine ? 'SUCCESS' : 'FAILURE' }];
  }

  function shown({ id, status, amount, captures }) {
    const link = { rel: 'payer-action', href: `${server.url}/checkoutnow?token=${id}` };
    return {
      id,
      status,
      links: status === 'PAYER_ACTION_REQUIRED' ? [link] : [],
      purchase_units: [{ amount, ...(captures.length > 0 && { payments: { captures } }) }],
    };
  }

  /** The site is pointed at this server before it is given any credentials. */
  async function connect(settings = {}) {
    site.get(PayPalApi).host = () => server.url;
    await openShop(site, { paypalMode: 'sandbox', ...ACCOUNT, ...settings });
  }

  function approve(id: string, outcome = {}) {
    return Object.assign(orders.get(id), { status: 'APPROVED', outcome, touchedAt: Date.now() });
  }

  /** With spaces, so that an event which was parsed and written again fails its check. */
  function notify(type: string, { id }, { isForged = false } = {}) {
    const resource = type.startsWith('CHECKOUT')
      ? { id }
      : { id: 'C1', supplementary_data: { related_ids: { order_id: id } } };
    const event = JSON.stringify({ id: 'WH-1', event_type: type, resource }, null, 1);
    const sender = site.visitor();
    delete sender.headers['sec-fetch-site'];
    const headers = {
      'paypal-auth-algo': 'SHA256withRSA',
      'paypal-cert-url': `${server.url}/cert`,
      'paypal-transmission-id': randomUUID(),
      'paypal-transmission-time': new Date().toISOString(),
      'paypal-transmission-sig': signatureOf(isForged ? 'another' : event),
    };
    return sender.request('post', '/shop/paypal/webhook', headers, (request) =>
      request.type('json').send(event),
    );
  }

  return paypal;
}
