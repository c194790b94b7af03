import { Email, OneOf, Password, type Role } from '../../../framework';
import { ROLE_LABELS } from '../../auth';

export class RoleForm {
  @OneOf(Object.keys(ROLE_LABELS))
  role: Role = 'member';
}

export class AddressForm {
  @Email()
  email = '';

  /** The admin's own. */
  @Password()
  currentPassword = '';
}
