import { Email, Line } from '../../../framework';
import type { HumanProof } from '../../auth';

export class AddressForm {
  @Email()
  email = '';
}

export class SignUpForm extends AddressForm implements HumanProof {
  homepage = '';

  @Line({ max: 200, optional: true })
  answer = '';
}
