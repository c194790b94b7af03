export { AccountNotices } from './account/account-notices.service';
export { EmailChanges } from './account/email-changes.service';
export { linkingPartsOf, ProfileEdits } from './account/profile-edits.service';
export { Audit, type AuditAction, StaffActed } from './audit.service';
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
export { AccountDeletionForm } from './forms/account.form';
export { HumanCheck, type HumanProof } from './human-check.service';
export { Invitations } from './invitations/invitations.service';
export { bylineOf, MemberContent, withAuthor, withByline } from './member.content';
export { presentProfile, ROLE_LABELS } from './member.presenter';
export { Members, type NewMember } from './members.service';
export { MemberNames } from './names/member-names.service';
export { nameKey, usernameFrom } from './names/spelling';
export { Passwords } from './passwords.service';
export { Screening } from './screening';
export { SuspendedVisits } from './suspension/suspended-visits.service';
export { hashOfToken } from './token';
export { AuthenticatorApps } from './two-factor/app/authenticator-apps.service';
export { SecondFactors } from './two-factor/second-factors.service';
export * from './deprecated';
