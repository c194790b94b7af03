import { Between, OneOf, Password } from '../../../framework';

const FREQUENCIES = ['daily', 'weekly', 'never'] as const;

export class BackupSchedule {
  @OneOf(FREQUENCIES)
  frequency: (typeof FREQUENCIES)[number] = 'daily';

  /** In the site's time zone. */
  @Between(0, 23)
  hour = 3;

  @Between(1, 365)
  keep = 7;
}

export class BackupDownloadForm {
  @Password()
  currentPassword = '';
}
