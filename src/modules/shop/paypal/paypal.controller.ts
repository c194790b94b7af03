import { Controller, Get, Query } from '@nestjs/common';
import { Allow, Id, type QueryValues, redirect, type Reply, Throttle, Viewer } from '../../../framework';
import { OrderAccess } from '../orders/order-access.service';
import { Orders } from '../orders/orders.service';
import { orderPath } from '../shop.paths';
import { awaitsPayment, PAYPAL_VISITS } from '../shop.policy';
import { PayPalFailures } from './paypal-failures.service';
import { PayPalPayments } from './paypal-payments.service';

/** The way to PayPal is a link, because the Content-Security-Policy lets no form lead to another site. */
@Controller('shop/orders/:id/paypal')
@Allow('guest')
export class PayPalController {
  constructor(
    private readonly access: OrderAccess,
    private readonly orders: Orders,
    private readonly payments: PayPalPayments,
    private readonly failures: PayPalFailures,
  ) {}

  @Get()
  @Throttle(() => PAYPAL_VISITS)
  async leave(@Viewer() viewer: Viewer, @Id() id: number, @Query() { key }: QueryValues): Promise<Reply> {
    const order = await this.access.find(viewer, id, key);
    const back = orderPath(this.access.linkTo(order));
    try {
      return redirect((await this.payments.start(order)) ?? back).uncached();
    } catch (error) {
      await this.failures.note(error, order);
      return redirect(back).alert('PayPal cannot be reached at the moment. Please try again soon.');
    }
  }

  /** What PayPal adds to this address is not read, since anyone could have typed it. */
  @Get('return')
  @Throttle(() => PAYPAL_VISITS)
  async comeBack(@Viewer() viewer: Viewer, @Id() id: number, @Query() { key }: QueryValues): Promise<Reply> {
    const isKnown = await this.payments.trySettling(await this.access.find(viewer, id, key));
    const order = await this.orders.find(id);
    const back = redirect(orderPath(this.access.linkTo(order))).uncached();
    if (order.paypalState === 'captured') return back.notice('Thank you. Your payment has arrived.');
    if (!awaitsPayment(order)) return back;
    return isKnown
      ? back.alert(
          'The payment did not go through, and nothing was charged. Please try again, perhaps another way.',
        )
      : back.alert('PayPal cannot be reached at the moment. Please try again soon.');
  }
}
