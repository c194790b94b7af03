import { Line, OneOf, type Role } from '../../framework';
import { ROLE_LABELS } from '../auth';

export class RoleForm {
  @OneOf(Object.keys(ROLE_LABELS))
  role: Role = 'member';
}

export class SuspensionForm {
  @Line({ max: 500 })
  reason = '';

  /** 0 is until it is lifted. */
  @OneOf([0, 1, 7, 30])
  days = 0;
}
