import { Line, OneOf } from '../../../framework';
import type { Access } from '../entities/api-token.entity';

export class TokenForm {
  @Line({ max: 60 })
  name = '';

  @OneOf(['read', 'write'])
  access: Access = 'read';
}
