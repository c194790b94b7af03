import { phrase, Rule } from '../../../framework';

export class AdditionForm {
  variantId = 0;

  @Rule<number>(phrase('Take at least one.'), (quantity) => quantity >= 1)
  quantity = 1;
}

export class QuantityForm {
  quantity = 1;
}

export class CartLineForm extends QuantityForm {
  variantId = 0;

  /** What `quantity` was when the cart was opened. */
  shownQuantity = 0;
}
