export { AccountNotices } from './account/account-notices';
export { EmailChanges } from './account/email-changes';
export { linkingPartsOf, ProfileEdits } from './account/profile-edits';
export { Audit, type Deed, StaffActed } from './audit';
export {
  EmailChanged,
  MemberLeaving,
  OwnDataRead,
  PasswordChanged,
  PROFILE,
  PROFILE_ACTIONS,
  PROFILE_FORM,
  SUSPENDED_PAGE,
  TwoFactorStartedOver,
} from './auth.extensions';
export { AuthModule } from './auth.module';
export { memberPath, signInPath } from './auth.paths';
export { isAuthorOrStaff, isStaff, Posting } from './auth.policy';
export type { HeldProfile } from './entities/held-profile.entity';
export { Member } from './entities/member.entity';
export { AccountDeletionForm } from './forms/account.forms';
export { HumanCheck, type HumanProof } from './human-check';
export { Invitations } from './invitations/invitations';
export { bylineOf, MemberContent, withAuthor, withByline } from './member.content';
export { presentProfile, ROLE_LABELS } from './member.presenter';
export { Members, type NewMember } from './members';
export { MemberNames } from './names/member-names';
export { nameKey, usernameFrom } from './names/spelling';
export { Passwords } from './passwords';
export { SuspendedVisits } from './suspension/suspended-visits';
export { hashOfToken } from './token';
export { AuthenticatorApps } from './two-factor/app/authenticator-apps';
export { SecondFactors } from './two-factor/second-factors';
export * from './writing';
