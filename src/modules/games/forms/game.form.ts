import { Line, Paragraphs, phrase, Rule, TermList, Title } from '../../../framework';
import { listOf } from '../../../framework/text';
import { parsePartialDate } from '../../../framework/time';
import { outsideIdIn } from '../outside-ids';

export const MAX_COMPANY_LENGTH = 255;
export const MAX_DESCRIPTION_LENGTH = 20_000;
export const MAX_TERMS = 60;

export class GameForm {
  @Title()
  title = '';

  @TermList({ max: MAX_TERMS })
  platforms = '';

  @TermList({ max: MAX_TERMS })
  genres = '';

  @Line({ max: MAX_COMPANY_LENGTH, optional: true })
  developer = '';

  @Line({ max: MAX_COMPANY_LENGTH, optional: true })
  publisher = '';

  @Rule(
    phrase('Enter a year, a month or a day, such as 1998, 1998-11 or 1998-11-19.'),
    (text) => !text || parsePartialDate(text) !== undefined,
  )
  @Line({ max: 40, optional: true })
  releaseDate = '';

  @Line({ max: 40, optional: true })
  price = '';

  @Rule(phrase('Write each as a source and an id, such as steam:220, with commas between them.'), (text) =>
    listOf(text).every(outsideIdIn),
  )
  @Line({ max: 5000, optional: true })
  outsideIds = '';

  @Paragraphs({ max: MAX_DESCRIPTION_LENGTH, optional: true })
  body = '';

  version = 0;
}
