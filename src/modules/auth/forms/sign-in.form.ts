import { Line, Password } from '../../../framework';

export class SignInForm {
  /** Or the e-mail address. */
  @Line({ max: 254 })
  username = '';

  @Password()
  password = '';

  remember = false;

  next = '';

  /** A form that was sent after the last sign-in had ended, sealed. */
  kept = '';
}
