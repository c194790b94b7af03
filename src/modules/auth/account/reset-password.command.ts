import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import { readSecret, say } from '../../../framework/console';
import type { Member } from '../entities/member.entity';
import { NewPasswordForm } from '../forms/account.form';
import { readArguments } from '../forms/read-arguments';
import { AccountCommand } from './account-command';
import { PasswordChanges } from './password-changes.service';

@Injectable()
export class ResetPasswordCommand extends AccountCommand {
  static readonly words = 'user:reset-password';

  static describe(command: Command): void {
    command
      .description('Give an account a new password, which is read from standard input.')
      .argument('<name>', 'the account’s name or e-mail address');
  }

  constructor(private readonly changes: PasswordChanges) {
    super();
  }

  protected async runFor(member: Member): Promise<void> {
    const { password } = await readArguments(NewPasswordForm, {
      password: await readSecret('New password: '),
    });
    await this.changes.overwrite(member, password);
    say(`${member.username} has a new password, and is signed out everywhere.`);
    if (member.twoFactorSince) say('Their second factor stays. user:reset-two-factor removes it.');
    if (member.isSuspended) say('They are suspended, and cannot sign in until that is lifted.');
  }
}
