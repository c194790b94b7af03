export class FriendSettingsForm {
  takesRequests = true;
  sharesActivity = true;
}
