import { Line, Paragraphs, phrase, refuse, Rule, TermList, Title } from '../../../framework';
import { MAX_TERM_LENGTH } from '../../../framework/terms';
import { characterCount, parseMoney } from '../../../framework/text';
import { variantNamesIn } from '../catalogue/variant-names';
import { LIMITS } from '../limits';

export const NO_PRICE = phrase('Enter an amount, such as 19.99.');
// No name or price is this, so a sender who does not say what was shown changes the field.
const NOT_SHOWN = '\n';

export const isStock = (text: string): boolean => /^\d+$/.test(text) && Number(text) <= LIMITS.stock;

/** Text and not a number, since an empty field is not the same as none left. */
const StockCount = (): PropertyDecorator =>
  Rule(
    phrase('Enter a whole number up to {max}, or nothing.', { max: LIMITS.stock }),
    (text) => !text || isStock(text),
  );

export const stockIn = (text: string): number | null => (text ? Number(text) : null);

export const priceIn = (text: string, currency: string): number =>
  parseMoney(text, currency) ?? refuse('price', NO_PRICE);

export class ProductForm {
  @Title()
  title = '';

  @Line({ max: 40 })
  price = '';

  @TermList({ max: LIMITS.categories })
  categories = '';

  @Rule(
    phrase('Each can have at most {max} characters. Put commas between them.', { max: MAX_TERM_LENGTH }),
    (text) => variantNamesIn(text).every((name) => characterCount(name) <= MAX_TERM_LENGTH),
  )
  @Rule(
    phrase('Name at most {max}.', { max: LIMITS.variants }),
    (text) => variantNamesIn(text).length <= LIMITS.variants,
  )
  @Line({ max: LIMITS.variants * (MAX_TERM_LENGTH + 4), optional: true })
  variants = '';

  /** The variants whose removal the keeper has confirmed. */
  removing = '';

  /** Of each variant of a new product. Later it changes through `VariantForm`. */
  @StockCount()
  stock = '';

  isShipped = true;
  isPublished = true;

  @Paragraphs({ max: LIMITS.description, optional: true })
  body = '';

  version = 0;
}

/** One row of the Stock page. */
export class VariantForm {
  variantId = 0;

  @Line({ max: MAX_TERM_LENGTH, optional: true })
  name = '';

  @Line({ max: 40, optional: true })
  price = '';

  @StockCount()
  stock = '';

  /** What the three were when the form was opened. */
  @StockCount()
  shownStock = '';
  shownName = NOT_SHOWN;
  shownPrice = NOT_SHOWN;
}
