import { Email, Line, Paragraphs, Password, WebAddress } from '../../../framework';
import { Language, TimeZone } from '../../../framework/forms';
import { NewPassword } from './account-rules';

export class ProfileForm {
  @Line({ max: 60 })
  displayName = '';

  @Paragraphs({ max: 2000, optional: true })
  bio = '';

  @WebAddress()
  website = '';

  @Language({ optional: true })
  language = '';

  @TimeZone({ optional: true })
  timeZone = '';

  @Line({ max: 60, optional: true })
  favouritePlatform = '';
}

export class LanguageForm {
  @Language()
  language = '';

  next = '';
}

export class NewPasswordForm {
  @NewPassword()
  password = '';
}

export class PasswordChangeForm extends NewPasswordForm {
  @Password()
  currentPassword = '';
}

export class EmailChangeForm {
  @Email()
  email = '';

  @Password()
  currentPassword = '';
}

export class AccountDeletionForm {
  @Password()
  currentPassword = '';

  eraseWriting = false;
}

export class SuspendedDeletionForm extends AccountDeletionForm {
  ticket = '';
}
