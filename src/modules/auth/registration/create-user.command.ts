import { Injectable } from '@nestjs/common';
import { type Command, Option } from 'commander';
import type { Role, SiteCommand } from '../../../framework';
import { readSecret, say } from '../../../framework/console';
import { readArguments } from '../forms/read-arguments';
import { NewAccountForm } from '../forms/registration.form';
import { ROLE_LABELS } from '../member.presenter';
import { Members } from '../members.service';
import { Passwords } from '../passwords.service';

@Injectable()
export class CreateUserCommand implements SiteCommand {
  static readonly words = 'user:create';

  static describe(command: Command): void {
    command
      .description('Create a confirmed account. The password is read from standard input.')
      .argument('<name>', 'the name to sign in with')
      .requiredOption('--email <address>', 'the e-mail address')
      .addOption(
        new Option('--role <role>', 'what the member may do')
          .choices(Object.keys(ROLE_LABELS))
          .default('member'),
      );
  }

  constructor(
    private readonly members: Members,
    private readonly passwords: Passwords,
  ) {}

  async run(command: Command): Promise<void> {
    const options = command.opts<{ email: string; role: Role }>();
    const { username, email, password } = await readArguments(NewAccountForm, {
      ...options,
      username: command.args[0],
      password: await readSecret('Password: '),
    });
    const passwordHash = await this.passwords.hash(password);
    await this.members.create({ username, email, passwordHash, role: options.role, confirmedAt: new Date() });
    say(`Created the ${options.role} ${username}.`);
  }
}
