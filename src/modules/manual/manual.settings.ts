import { OneOf, type Role, ROLES } from '../../framework';

export class ManualSettings {
  /** The least role that may write, rename and attach. */
  @OneOf(ROLES.filter((role) => role !== 'guest'))
  editorRole: Role = 'member';
}
