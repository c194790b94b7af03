import { OneOf, type Role } from '../../framework';
import { ROLES } from '../../framework/access';

export class ManualSettings {
  /** The least role that may write, rename and attach. */
  @OneOf(ROLES.filter((role) => role !== 'guest'))
  editorRole: Role = 'member';
}
