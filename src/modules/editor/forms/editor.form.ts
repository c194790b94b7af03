import { isJSON } from 'class-validator';
import { Line, Paragraphs, phrase, Rule } from '../../../framework';

export class PreviewForm {
  @Paragraphs({ max: 200_000, optional: true })
  body = '';
}

/** Looser than any form that it stands in for, since a text that is still too long is worth keeping. */
export class AutosaveForm {
  @Line({ max: 255 })
  action = '';

  @Line({ max: 2000, optional: true })
  title = '';

  @Paragraphs({ max: 400_000, optional: true })
  body = '';

  @Line({ max: 50_000, optional: true })
  @Rule(phrase('The request could not be understood.'), (value) => !value || isJSON(value))
  form = '';
}
