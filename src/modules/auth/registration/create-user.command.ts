import { Injectable } from '@nestjs/common';
import { type Command, Option } from 'commander';
import {
  english,
  OperatorError,
  readForm,
  readSecret,
  type Role,
  say,
  type SiteCommand,
} from '../../../framework';
import { NewAccountForm } from '../forms/registration.forms';
import { ROLE_LABELS } from '../member.presenter';
import { Members } from '../members';
import { Passwords } from '../passwords';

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
    const form = await readForm(NewAccountForm, {
      ...options,
      username: command.args[0],
      password: await readSecret('Password: '),
    });
    if (!form.valid) {
      throw new OperatorError(
        [...form.errors].map(([field, message]) => `${field}: ${english.t(message)}`).join(' '),
      );
    }
    const { username, email, password } = form.values;
    const passwordHash = await this.passwords.hash(password);
    await this.members.create({ username, email, passwordHash, role: options.role, confirmedAt: new Date() });
    say(`Created the ${options.role} ${username}.`);
  }
}
