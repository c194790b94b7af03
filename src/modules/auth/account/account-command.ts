import { Inject } from '@nestjs/common';
import type { Command } from 'commander';
import type { SiteCommand } from '../../../framework';
import { OperatorError } from '../../../framework/config';
import type { Member } from '../entities/member.entity';
import { Members } from '../members.service';

/** A command whose argument is a member. */
export abstract class AccountCommand implements SiteCommand {
  @Inject() private readonly members!: Members;

  async run({ args: [login = ''] }: Command): Promise<void> {
    const member = await this.members.findByLogin(login);
    if (!member) throw new OperatorError(`No account has the name or address ${login}.`);
    await this.runFor(member);
  }

  protected abstract runFor(member: Member): Promise<void>;
}
