import { OneOf, type Role } from '../../framework';
import { ROLE_LABELS } from '../auth';

export class RoleForm {
  @OneOf(Object.keys(ROLE_LABELS))
  role: Role = 'member';
}
