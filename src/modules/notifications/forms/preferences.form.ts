/** The names of the kinds that a member wants, each way. */
export class PreferencesForm {
  onSite: string[] = [];
  byMail: string[] = [];
  watchesOnReply = true;
}
