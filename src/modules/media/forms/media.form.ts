import { Line, phrase, Rule } from '../../../framework';

export class DescriptionForm {
  @Line({ max: 300, optional: true })
  alt = '';

  @Line({ max: 300, optional: true })
  caption = '';
}

/** Comes with a file, unless it names one of the member's earlier images. */
export class ChoiceForm extends DescriptionForm {
  imageId = 0;
}

export class OrderForm {
  /** The images' ids, with commas between them. */
  @Rule(phrase('Reload the page, and try again.'), (ids) => /^[\d,]{0,2000}$/.test(ids))
  order = '';

  /** The id of an image that then moves by one place. */
  earlier = 0;
  later = 0;
}
