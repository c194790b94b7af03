import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import { say } from '../../../../framework/console';
import { AccountCommand } from '../../account/account-command';
import type { Member } from '../../entities/member.entity';
import { SecondFactors } from '../second-factors.service';

@Injectable()
export class ResetTwoFactorCommand extends AccountCommand {
  static readonly words = 'user:reset-two-factor';

  static describe(command: Command): void {
    command
      .description('Remove an account’s authenticator app, passkeys and recovery codes.')
      .argument('<name>', 'the account’s name or e-mail address');
  }

  constructor(private readonly factors: SecondFactors) {
    super();
  }

  protected async runFor(member: Member): Promise<void> {
    await this.factors.reset(member);
    say(`${member.username} is signed out everywhere, and can sign in with their password alone.`);
    const { isRequired } = await this.factors.of(member);
    if (isRequired) say('Staff must have one, so the site will ask them to set it up.');
  }
}
