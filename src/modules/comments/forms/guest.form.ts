import { Email, Line } from '../../../framework';
import type { HumanProof } from '../../auth';

/** The fields of the partial `comments/guest-fields`. */
export class GuestForm implements HumanProof {
  @Line({ max: 60 })
  name = '';

  @Email()
  email = '';

  homepage = '';

  @Line({ max: 200, optional: true })
  answer = '';
}
