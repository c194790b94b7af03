import { OneOf, Paragraphs, phrase, Rule, TermList, Title } from '../../../framework';
import { parseLocalTime } from '../../../framework/time';

export const MAX_POST_LENGTH = 200_000;

export class PostForm {
  @Title()
  title = '';

  @Paragraphs({ max: MAX_POST_LENGTH })
  body = '';

  @TermList({ max: 20 })
  tags = '';

  /** Their ids. */
  categories: string[] = [];

  /** One title to a line. */
  @Paragraphs({ max: 5000, optional: true })
  games = '';

  @OneOf(['draft', 'published'])
  status: 'draft' | 'published' = 'published';

  /** In the writer's time zone. A time to come schedules the post. */
  @Rule(
    phrase('Enter a date and time, such as 2027-03-14 18:00.'),
    (text) => !text || parseLocalTime(text, 'UTC') !== undefined,
  )
  publishAt = '';

  @OneOf(['', 'site', 'personal'])
  blog: '' | 'site' | 'personal' = '';

  version = 0;
}
