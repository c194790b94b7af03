import { type ContentRef, Line, Paragraphs, phrase, Rule, Title } from '../../../framework';
import { MAX_MESSAGE_LENGTH } from './message.form';
import { PollForm } from './poll.form';

export const CHOOSE_A_FORUM = phrase('Choose a forum from the list.');

const ForumChoice = (): PropertyDecorator => Rule<number>(CHOOSE_A_FORUM, (id) => id > 0);

export function subjectIn(about = ''): ContentRef | undefined {
  const [, type, id] = /^([a-z-]{1,50}):(\d{1,9})$/.exec(about) ?? [];
  return type ? { type, id: Number(id) } : undefined;
}

export class TopicForm extends PollForm {
  @Title()
  title = '';

  @Paragraphs({ max: MAX_MESSAGE_LENGTH })
  body = '';

  /** One title to a line. */
  @Paragraphs({ max: 5000, optional: true })
  games = '';

  /** That of the opening message. */
  version = 0;
}

export class NewTopicForm extends TopicForm {
  @ForumChoice()
  forumId = 0;

  /** Such as `news-item:12`. */
  @Rule(
    phrase('Give a type and a number, with a colon between them.'),
    (about) => !about || !!subjectIn(about),
  )
  about = '';
}

export class EditTopicForm extends TopicForm {
  /** The yes to removing a poll in which people have voted. */
  removesVotes = false;
}

export class MoveForm {
  @ForumChoice()
  forumId = 0;
}

export class SplitForm extends MoveForm {
  @Title()
  title = '';

  /** Their ids. */
  messages: string[] = [];

  /** Also every reply after the first one that is chosen, on whatever page. */
  takesLater = false;
}

export class MergeForm {
  /** The other topic's address, title or number. */
  @Line({ max: 2000 })
  into = '';
}

export class HideForm {
  @Line({ max: 500, optional: true })
  reason = '';
}

/** For the API. A page has buttons for these. */
export class TopicChangesForm extends TopicForm {
  isPinned = false;
  isLocked = false;
}
