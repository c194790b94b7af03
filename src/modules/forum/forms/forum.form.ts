import { Line, OneOf, type Role } from '../../../framework';
import { ROLES } from '../../../framework/access';

const WRITING_ROLES = ROLES.filter((role) => role !== 'guest');

export class ForumCategoryForm {
  @Line({ max: 100 })
  name = '';
}

export class ForumForm {
  @Line({ max: 100 })
  name = '';

  @Line({ max: 255, optional: true })
  description = '';

  categoryId = 0;

  @OneOf(ROLES)
  readRole: Role = 'guest';

  @OneOf(WRITING_ROLES)
  postRole: Role = 'member';

  @OneOf(WRITING_ROLES)
  replyRole: Role = 'member';
}

export class ForumDeletionForm {
  /** Where its topics go. */
  forumId = 0;
}
