import { Line, Password } from '../../../../framework';
import { ArrivalForm } from '../../forms/sign-in.form';

export class CurrentPasswordForm {
  @Password()
  currentPassword = '';
}

export class RenewCodesForm extends CurrentPasswordForm {
  /** The set that there was when the page was opened, so that a reload replaces no newer one. */
  replaces = '';
}

export class AuthenticatorAppForm extends CurrentPasswordForm {
  /** The key that the page showed, sealed. Nothing is stored until a code proves that the app has it. */
  offer = '';

  @Line({ max: 20 })
  code = '';
}

/** What the page's script adds to a form once the device has answered. */
export interface PasskeyAnswer {
  challenge: string;
  /** JSON. */
  credential: string;
}

export class NewPasskeyForm extends CurrentPasswordForm implements PasskeyAnswer {
  @Line({ max: 60 })
  name = '';

  challenge = '';

  @Line({ max: 20_000, optional: true })
  credential = '';
}

export class PasskeySignInForm extends ArrivalForm implements PasskeyAnswer {
  /** Empty unless the passkey follows a password. */
  ticket = '';

  challenge = '';

  @Line({ max: 20_000, optional: true })
  credential = '';
}

export class StaffRuleForm extends CurrentPasswordForm {
  isRequiredOfStaff = false;
}
