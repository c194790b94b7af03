import { Injectable } from '@nestjs/common';
import { phrase } from '../../framework';
import { NotificationKind } from './notification-kinds.service';

@Injectable()
export class MentionKind extends NotificationKind {
  readonly name = 'mention';
  readonly label = phrase('Mentions of you');
  override readonly order = 10;
}

@Injectable()
export class ReplyKind extends NotificationKind {
  readonly name = 'reply';
  readonly label = phrase('Replies to you');
  override readonly order = 20;
}

@Injectable()
export class CommentKind extends NotificationKind {
  readonly name = 'comment';
  readonly label = phrase('Comments on what you wrote');
  override readonly order = 30;
}

@Injectable()
export class WatchKind extends NotificationKind {
  readonly name = 'watch';
  readonly label = phrase('News in what you watch');
  override readonly order = 40;
}
