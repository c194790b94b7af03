import { applyDecorators } from '@nestjs/common';
import { Line, phrase, Rule, Title } from '../../../framework';
import { MAX_FOLDER_LENGTH } from '../news/reading/opml';
import { feedAddressOf, MAX_ADDRESS_LENGTH } from '../news/reading/tidy';

const NOT_AN_ADDRESS = phrase('Enter a web address without a password, such as https://example.org/feed.');

const Address = (): PropertyDecorator =>
  applyDecorators(
    Line({ max: MAX_ADDRESS_LENGTH }),
    Rule(NOT_AN_ADDRESS, (value) => !value || feedAddressOf(value) !== undefined),
  );

export class NewSourceForm {
  @Address()
  url = '';
}

export class SourceForm {
  @Title()
  title = '';

  @Address()
  url = '';

  @Line({ max: MAX_FOLDER_LENGTH, optional: true })
  folder = '';

  isPaused = false;
}
