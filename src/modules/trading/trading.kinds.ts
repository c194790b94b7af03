import { Injectable } from '@nestjs/common';
import { phrase } from '../../framework';
import { NotificationKind } from '../notifications';

@Injectable()
export class TradeKind extends NotificationKind {
  readonly name = 'trade';
  readonly label = phrase('Your loans, trades and sales');
  override readonly order = 60;
}

@Injectable()
export class WishlistKind extends NotificationKind {
  readonly name = 'wishlist';
  readonly label = phrase('Offers of games on your wishlist');
  override readonly order = 70;
}
