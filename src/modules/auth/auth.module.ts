import { Global, type MiddlewareConsumer, Module, type NestModule } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { Feature } from '../../framework';
import { AccountDeletionController } from './account/account-deletion.controller';
import { EmailChanges } from './account/email-changes';
import { EmailController } from './account/email.controller';
import { PasswordChanges } from './account/password-changes';
import { PasswordResetController } from './account/password-reset.controller';
import { PasswordController } from './account/password.controller';
import { ProfileController } from './account/profile.controller';
import { Audit } from './audit';
import * as paths from './auth.paths';
import { canRegister } from './auth.policy';
import { AuthSettings } from './auth.settings';
import { Member } from './entities/member.entity';
import { OneTimeLink } from './entities/one-time-link.entity';
import { Session } from './entities/session.entity';
import { HumanCheck } from './human-check';
import { MemberContent } from './member.content';
import { Members } from './members';
import { MembersController } from './members.controller';
import { CreateAuth1797700100000 } from './migrations/1797700100000-create-auth';
import { OneTimeLinks } from './one-time-links';
import { Passwords } from './passwords';
import { ConfirmationController } from './registration/confirmation.controller';
import { CreateUserCommand } from './registration/create-user.command';
import { RegistrationController } from './registration/registration.controller';
import { Registrations } from './registration/registrations';
import { Setup } from './registration/setup';
import { SetupController } from './registration/setup.controller';
import { Authenticator } from './sessions/authenticator';
import { Credentials } from './sessions/credentials';
import { DevicesController } from './sessions/devices.controller';
import { Sessions } from './sessions/sessions';
import { SignInRequiredFilter } from './sessions/sign-in-required.filter';
import { SignInThrottle } from './sessions/sign-in-throttle';
import { Erasure } from './writing/erasure';
import { Writings } from './writing/writings';
import { SignInController } from './sessions/sign-in.controller';

@Global()
@Feature({
  name: 'auth',
  entities: [Member, OneTimeLink, Session],
  migrations: [CreateAuth1797700100000],
  paths,
  settings: { label: 'Registration', form: AuthSettings },
  commands: [CreateUserCommand],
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
    { menu: 'account', label: 'Profile', path: paths.editProfilePath(), order: 10, icon: 'user-circle' },
    { menu: 'account', label: 'E-mail', path: paths.changeEmailPath(), order: 50, icon: 'envelope' },
    { menu: 'account', label: 'Password', path: paths.changePasswordPath(), order: 60, icon: 'key' },
    { menu: 'account', label: 'Devices', path: paths.devicesPath(), order: 70, icon: 'computer-desktop' },
    { menu: 'account', label: 'Delete account', path: paths.deleteAccountPath(), order: 90, icon: 'trash' },
  ],
})
@Module({
  controllers: [
    AccountDeletionController,
    ConfirmationController,
    DevicesController,
    EmailController,
    MembersController,
    PasswordController,
    PasswordResetController,
    ProfileController,
    RegistrationController,
    SetupController,
    SignInController,
  ],
  providers: [
    Audit,
    Authenticator,
    Credentials,
    EmailChanges,
    Erasure,
    HumanCheck,
    MemberContent,
    Members,
    OneTimeLinks,
    PasswordChanges,
    Passwords,
    Registrations,
    Sessions,
    Setup,
    SignInThrottle,
    Writings,
    { provide: APP_FILTER, useClass: SignInRequiredFilter },
  ],
  exports: [Audit, Erasure, HumanCheck, MemberContent, Members, Writings],
})
export class AuthModule implements NestModule {
  constructor(private readonly authenticator: Authenticator) {}

  configure(consumer: MiddlewareConsumer): void {
    consumer.apply(...this.authenticator.middleware()).forRoutes('/');
  }
}
