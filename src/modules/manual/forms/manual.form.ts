import { applyDecorators } from '@nestjs/common';
import { fold, Line, Paragraphs, phrase, Rule, Title } from '../../../framework';

export const MAX_NOTE_LENGTH = 200;

const PageTitleRule = (): PropertyDecorator =>
  applyDecorators(
    Title(),
    Rule(phrase('Use a title that has more than trade marks in it.'), (title) => fold(title) !== ''),
  );

export class VersionForm {
  version = 0;
}

export class EditForm extends VersionForm {
  @Paragraphs({ max: 200_000 })
  body = '';

  /** What was changed, for the history. */
  @Line({ max: MAX_NOTE_LENGTH, optional: true })
  note = '';
}

export class NewPageForm extends EditForm {
  @PageTitleRule()
  title = '';
}

export class RenameForm {
  @PageTitleRule()
  title = '';

  /** Even if it is a former title of another page. */
  takeTitle = false;
}

export class AttachmentForm {
  @Line({ max: MAX_NOTE_LENGTH, optional: true })
  description = '';
}
