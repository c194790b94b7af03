import { Email, Line, Password } from '../../../framework';
import type { HumanProof } from '../human-check.service';
import { NewPassword, Username } from './account-rules';

export class UsernameForm {
  @Username()
  username = '';
}

export class NewAccountForm extends UsernameForm {
  @Email()
  email = '';

  @NewPassword()
  password = '';
}

export class RegistrationForm extends NewAccountForm implements HumanProof {
  homepage = '';

  @Line({ max: 200, optional: true })
  answer = '';
}

export class EmailForm {
  @Email()
  email = '';
}

export class AddressCorrectionForm extends EmailForm {
  @Line({ max: 254 })
  username = '';

  @Password()
  password = '';
}
