import { Email, Line, OneOf, Paragraphs } from '../../../framework';
import type { HumanProof } from '../../auth';
import type { Address } from '../addresses/address';
import { PAYMENT_METHODS, type PaymentMethod } from '../entities/order.entity';
import { AddressForm } from './address.form';

export class CheckoutForm extends AddressForm implements HumanProof {
  @Email()
  email = '';

  /** Of a saved address, or 0 for the one in this form. */
  addressId = 0;
  saveAddress = true;

  @OneOf(PAYMENT_METHODS)
  paymentMethod: PaymentMethod = 'offline';

  @Paragraphs({ max: 1000, optional: true })
  note = '';

  /** Of the quote that the buyer was shown. The form carries no amount. */
  cartKey = '';
  fingerprint = '';

  homepage = '';
  answer = '';

  override needs(field: keyof Address): boolean {
    return this.addressId === 0 && super.needs(field);
  }
}

/** For a cart with nothing to send by post. */
export class UnshippedCheckoutForm extends CheckoutForm {
  override needs(field: keyof Address): boolean {
    return field === 'name';
  }
}

export const STEPS = ['paid', 'dispatched', 'cancelled'] as const;
export type Step = (typeof STEPS)[number];

/** What the shopkeeper does with an order. */
export class StepForm {
  // It starts as no step, so that a request which names none is refused.
  @OneOf(STEPS)
  status = '' as Step;

  @Line({ max: 300, optional: true })
  remark = '';
}
