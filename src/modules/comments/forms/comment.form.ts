import { isGuest, Line, Paragraphs, type Viewer } from '../../../framework';
import type { FormClass } from '../../../framework/forms';
import { GuestForm } from './guest.form';

export const MAX_COMMENT_LENGTH = 10_000;

const CommentText = (): PropertyDecorator => Paragraphs({ max: MAX_COMMENT_LENGTH });

export class CommentForm {
  @CommentText()
  body = '';
}

export class GuestCommentForm extends GuestForm {
  @CommentText()
  body = '';
}

export class EditCommentForm extends CommentForm {
  version = 0;
}

export function commentFormOf(viewer: Viewer): FormClass<CommentForm> {
  return isGuest(viewer) ? GuestCommentForm : CommentForm;
}

/** For the API. A page has the item in its form's address. */
export class NewCommentForm extends CommentForm {
  @Line({ max: 50 })
  itemType = '';

  itemId = 0;

  parentId = 0;
}
