import { Line, OneOf, Paragraphs, phrase, Rule, Title } from '../../../framework';
import { characterCount } from '../../../framework/text';
import { PAGE_MENUS, type PageMenu } from '../entities/page.entity';

export const MAX_PAGE_LENGTH = 200_000;
const MAX_LABEL_LENGTH = 30;

export class PageForm {
  @Title()
  title = '';

  @Paragraphs({ max: MAX_PAGE_LENGTH })
  body = '';

  /** Made from the title where it is empty. */
  @Line({ max: 60, optional: true })
  @Rule(
    phrase('Use letters or digits.'),
    (slug) => !slug || /[\p{L}\p{N}\p{Extended_Pictographic}]/u.test(slug),
  )
  slug = '';

  @OneOf([true, false])
  published = true;

  @OneOf(PAGE_MENUS)
  menu: PageMenu = 'none';

  @Line({ max: MAX_LABEL_LENGTH, optional: true })
  @Rule<string, PageForm>(
    phrase('The title is too long for a menu. Give a label of at most {max} characters.', {
      max: MAX_LABEL_LENGTH,
    }),
    (label, { menu, title }) => label !== '' || menu === 'none' || characterCount(title) <= MAX_LABEL_LENGTH,
  )
  menuLabel = '';

  menuOrder = 50;

  version = 0;
}
