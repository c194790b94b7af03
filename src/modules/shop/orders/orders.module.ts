import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Variants } from '../catalogue/variants.service';
import { OrderLine } from '../entities/order-line.entity';
import { Order } from '../entities/order.entity';
import { Product } from '../entities/product.entity';
import { Variant } from '../entities/variant.entity';
import { PayPalApi } from '../paypal/paypal-api.service';
import { PayPalFailures } from '../paypal/paypal-failures.service';
import { PayPalPayments } from '../paypal/paypal-payments.service';
import { PayPalController } from '../paypal/paypal.controller';
import { PayPalWebhookController } from '../paypal/webhook.controller';
import { OrderAccess } from './order-access.service';
import { OrderMail } from './order-mail.service';
import { OrderController } from './order.controller';
import { OrderPresenter } from './order.presenter';
import { Orders } from './orders.service';

const services = [
  OrderAccess,
  OrderMail,
  OrderPresenter,
  Orders,
  PayPalApi,
  PayPalFailures,
  PayPalPayments,
  Variants,
];

/** No part of the feature, so that an order can still be seen, paid and cancelled while the shop is off. */
@Module({
  imports: [TypeOrmModule.forFeature([Order, OrderLine, Product, Variant])],
  controllers: [OrderController, PayPalController, PayPalWebhookController],
  providers: services,
  exports: services,
})
export class OrdersModule {}
