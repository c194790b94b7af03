import { Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD } from '@nestjs/core';
import { Feature } from '../../../framework';
import { AuthenticatorAppController } from './app/authenticator-app.controller';
import { AuthenticatorApps } from './app/authenticator-apps.service';
import { AuthenticatorApp } from './entities/authenticator-app.entity';
import { Passkey } from './entities/passkey.entity';
import { RecoveryCode } from './entities/recovery-code.entity';
import { CreateTwoFactor1797710820000 } from './migrations/1797710820000-create-two-factor';
import { PasskeysController } from './passkeys/passkeys.controller';
import { Passkeys } from './passkeys/passkeys.service';
import { WebAuthn } from './passkeys/web-authn.service';
import { RecoveryCodesController } from './recovery/recovery-codes.controller';
import { RecoveryCodes } from './recovery/recovery-codes.service';
import { SecondFactors } from './second-factors.service';
import { SecondStepController } from './sign-in/second-step.controller';
import { SecondSteps } from './sign-in/second-steps.service';
import { ResetTwoFactorCommand } from './staff/reset-two-factor.command';
import { SetUpFirstFilter, StaffGate } from './staff/staff-gate.guard';
import { StaffRuleController } from './staff/staff-rule.controller';
import { TwoFactorResetController } from './staff/two-factor-reset.controller';
import { TwoFactorController } from './two-factor.controller';
import { TwoFactorDoctor } from './two-factor.doctor';
import * as paths from './two-factor.paths';
import { TwoFactorSettings } from './two-factor.settings';

@Feature({
  name: 'two-factor',
  entities: [AuthenticatorApp, Passkey, RecoveryCode],
  migrations: [CreateTwoFactor1797710820000],
  paths,
  settings: { form: TwoFactorSettings },
  commands: [ResetTwoFactorCommand],
  menu: [
    { menu: 'account', group: 'security', label: 'Two-factor', path: paths.twoFactorPath(), order: 30 },
    {
      menu: 'admin',
      group: 'people',
      label: 'Two-factor',
      path: paths.staffTwoFactorPath(),
      order: 30,
      role: 'admin',
    },
  ],
})
@Module({
  controllers: [
    AuthenticatorAppController,
    PasskeysController,
    RecoveryCodesController,
    SecondStepController,
    StaffRuleController,
    TwoFactorController,
    TwoFactorResetController,
  ],
  providers: [
    AuthenticatorApps,
    Passkeys,
    RecoveryCodes,
    SecondFactors,
    SecondSteps,
    TwoFactorDoctor,
    WebAuthn,
    { provide: APP_GUARD, useClass: StaffGate },
    { provide: APP_FILTER, useClass: SetUpFirstFilter },
  ],
  exports: [SecondFactors],
})
export class TwoFactorModule {}
