import { Email } from '../../framework';

export class ContactSettings {
  /** Empty for every admin's own address. */
  @Email({ optional: true })
  recipient = '';
}
