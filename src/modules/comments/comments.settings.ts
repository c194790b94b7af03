import { OneOf } from '../../framework';

export class CommentSettings {
  @OneOf(['closed', 'approval', 'open'])
  guests: 'closed' | 'approval' | 'open' = 'approval';
}
