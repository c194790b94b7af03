import { Injectable } from '@nestjs/common';
import { phrase } from '../../framework';
import { NotificationKind } from '../notifications';

@Injectable()
export class FriendRequestKind extends NotificationKind {
  readonly name = 'friend';
  readonly label = phrase('Friend requests');
  override readonly order = 50;
}
