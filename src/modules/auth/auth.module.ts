import { Global, type MiddlewareConsumer, Module, type NestModule } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { Feature } from '../../framework';
import { AccountDeletionController } from './account/account-deletion.controller';
import { AccountNotices } from './account/account-notices.service';
import { Addresses } from './account/addresses.service';
import { EmailChanges } from './account/email-changes.service';
import { EmailTakeBackController } from './account/email-take-back.controller';
import { EmailController } from './account/email.controller';
import { LanguageController } from './account/language.controller';
import { PasswordChanges } from './account/password-changes.service';
import { PasswordResetController } from './account/password-reset.controller';
import { PasswordController } from './account/password.controller';
import { ProfileEdits } from './account/profile-edits.service';
import { ProfileController } from './account/profile.controller';
import { ResetPasswordCommand } from './account/reset-password.command';
import { Audit } from './audit.service';
import * as paths from './auth.paths';
import { canRegister } from './auth.policy';
import { AuthSettings } from './auth.settings';
import { FailedAttempts } from './entities/failed-attempts.entity';
import { HeldProfile } from './entities/held-profile.entity';
import { Invitation } from './entities/invitation.entity';
import { Member } from './entities/member.entity';
import { OneTimeLink } from './entities/one-time-link.entity';
import { Session } from './entities/session.entity';
import { HumanCheck } from './human-check.service';
import { AcceptanceController } from './invitations/acceptance.controller';
import { InvitationsController } from './invitations/invitations.controller';
import { Invitations } from './invitations/invitations.service';
import { MailReplies } from './mail-replies.service';
import { MemberContent } from './member.content';
import { MembersController } from './members.controller';
import { Members } from './members.service';
import { CreateAuth1797700100000 } from './migrations/1797700100000-create-auth';
import { CreateAccountChecks1797710800000 } from './migrations/1797710800000-create-account-checks';
import { ExtendMembers1797710810000 } from './migrations/1797710810000-extend-members';
import { AddMemberLanguage1797720000000 } from './migrations/1797720000000-add-member-language';
import { AddNameSkeletons1798400000000 } from './migrations/1798400000000-add-name-skeletons';
import { MemberNames } from './names/member-names.service';
import { OneTimeLinks } from './one-time-links.service';
import { Passwords } from './passwords.service';
import { AddressCorrectionController } from './registration/address-correction.controller';
import { ConfirmationController } from './registration/confirmation.controller';
import { CreateUserCommand } from './registration/create-user.command';
import { MemberConfirmationController } from './registration/member-confirmation.controller';
import { RegistrationController } from './registration/registration.controller';
import { Registrations } from './registration/registrations.service';
import { SetupController } from './registration/setup.controller';
import { Setup } from './registration/setup.service';
import { UnconfirmedAccounts } from './registration/unconfirmed-accounts.service';
import { Admission } from './sessions/admission.service';
import { Authenticator } from './sessions/authenticator.service';
import { Credentials } from './sessions/credentials.service';
import { DevicesController } from './sessions/devices.controller';
import { GrowingDelays } from './sessions/growing-delays.service';
import { MemberDevicesController } from './sessions/member-devices.controller';
import { Sessions } from './sessions/sessions.service';
import { SignInRequiredFilter } from './sessions/sign-in-required.filter';
import { SignInThrottle } from './sessions/sign-in-throttle.service';
import { SignInController } from './sessions/sign-in.controller';
import { SuspendedDeletionController } from './suspension/suspended-deletion.controller';
import { SuspendedVisits } from './suspension/suspended-visits.service';
import { TwoFactorModule } from './two-factor/two-factor.module';

@Global()
@Feature({
  name: 'auth',
  entities: [FailedAttempts, HeldProfile, Invitation, Member, OneTimeLink, Session],
  migrations: [
    CreateAuth1797700100000,
    CreateAccountChecks1797710800000,
    ExtendMembers1797710810000,
    AddMemberLanguage1797720000000,
    AddNameSkeletons1798400000000,
  ],
  paths,
  settings: { label: 'Registration', form: AuthSettings },
  commands: [CreateUserCommand, ResetPasswordCommand],
  menu: [
    { menu: 'main', label: 'Members', path: paths.membersPath(), order: 80 },
    { menu: 'actions', label: 'Join', path: paths.registerPath(), order: 90, when: canRegister },
    {
      menu: 'user',
      label: 'Your profile',
      path: paths.memberPath,
      order: 10,
      icon: 'user-circle',
      role: 'member',
    },
    { menu: 'user', label: 'Account', path: paths.accountPath(), order: 80, icon: 'cog-6-tooth' },
    { menu: 'account', group: 'about', label: 'Profile', path: paths.editProfilePath(), order: 10 },
    { menu: 'account', group: 'security', label: 'E-mail', path: paths.changeEmailPath(), order: 10 },
    { menu: 'account', group: 'security', label: 'Password', path: paths.changePasswordPath(), order: 20 },
    { menu: 'account', group: 'security', label: 'Devices', path: paths.devicesPath(), order: 40 },
    {
      menu: 'account',
      group: 'security',
      label: 'Delete account',
      path: paths.deleteAccountPath(),
      order: 70,
    },
    {
      menu: 'admin',
      group: 'people',
      label: 'Invitations',
      path: paths.invitationsPath(),
      order: 20,
      role: 'admin',
    },
  ],
})
@Module({
  imports: [TwoFactorModule],
  controllers: [
    AcceptanceController,
    AccountDeletionController,
    AddressCorrectionController,
    ConfirmationController,
    DevicesController,
    EmailController,
    EmailTakeBackController,
    InvitationsController,
    LanguageController,
    MemberDevicesController,
    MemberConfirmationController,
    MembersController,
    PasswordController,
    PasswordResetController,
    ProfileController,
    RegistrationController,
    SetupController,
    SignInController,
    SuspendedDeletionController,
  ],
  providers: [
    AccountNotices,
    Addresses,
    Admission,
    Audit,
    Authenticator,
    Credentials,
    EmailChanges,
    GrowingDelays,
    HumanCheck,
    Invitations,
    MailReplies,
    MemberContent,
    MemberNames,
    Members,
    OneTimeLinks,
    PasswordChanges,
    Passwords,
    ProfileEdits,
    Registrations,
    Sessions,
    Setup,
    SignInThrottle,
    SuspendedVisits,
    UnconfirmedAccounts,
    { provide: APP_FILTER, useClass: SignInRequiredFilter },
  ],
  exports: [
    AccountNotices,
    Admission,
    Audit,
    EmailChanges,
    GrowingDelays,
    HumanCheck,
    MemberContent,
    MemberNames,
    Members,
    OneTimeLinks,
    Passwords,
    ProfileEdits,
    Sessions,
    SuspendedVisits,
    TwoFactorModule,
  ],
})
export class AuthModule implements NestModule {
  constructor(private readonly authenticator: Authenticator) {}

  configure(consumer: MiddlewareConsumer): void {
    consumer.apply(...this.authenticator.middleware()).forRoutes('/');
  }
}
