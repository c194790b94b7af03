import { Email, Line } from '../../../framework';

export class InvitationForm {
  @Email({ optional: true })
  email = '';

  @Line({ max: 100, optional: true })
  note = '';
}
