import { Paragraphs } from '../../../framework';

export const MAX_MESSAGE_LENGTH = 50_000;

export class ReplyForm {
  @Paragraphs({ max: MAX_MESSAGE_LENGTH })
  body = '';

  /** The message that it answers or quotes, if any. */
  replyToId = 0;
}

export class MessageForm {
  @Paragraphs({ max: MAX_MESSAGE_LENGTH })
  body = '';

  version = 0;
}

/** For the API. A page has the topic in its form's address. */
export class NewMessageForm extends ReplyForm {
  topicId = 0;
}
