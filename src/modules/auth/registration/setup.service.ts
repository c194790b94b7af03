import { Injectable } from '@nestjs/common';
import { Config, Database, OnEvent } from '../../../framework';
import { SiteStarted } from '../../../framework/site';
import { setupPath } from '../auth.paths';
import type { Member } from '../entities/member.entity';
import type { NewAccountForm } from '../forms/registration.form';
import { Members } from '../members.service';
import { OneTimeLinks } from '../one-time-links.service';
import { Passwords } from '../passwords.service';

/** Only whoever can read the server's console can become the first admin. */
@Injectable()
export class Setup {
  constructor(
    private readonly config: Config,
    private readonly database: Database,
    private readonly members: Members,
    private readonly passwords: Passwords,
    private readonly links: OneTimeLinks,
  ) {}

  @OnEvent(SiteStarted)
  async offerLink({ lines }: SiteStarted): Promise<void> {
    if (await this.members.hasAdmin()) return;
    const link = this.config.absolute(setupPath(await this.links.issue('setup')));
    lines.push('', 'The site has no admin yet. This link creates one, and works once within a day:', link);
  }

  async isOpenTo(token?: string): Promise<boolean> {
    return (await this.links.peek('setup', token)) !== null && !(await this.members.hasAdmin());
  }

  async createAdmin({ username, email, password }: NewAccountForm, token?: string): Promise<Member> {
    const passwordHash = await this.passwords.hash(password);
    return this.database.atomically(async () => {
      await this.links.use('setup', token);
      await this.links.revoke(['setup']);
      return this.members.create({ username, email, passwordHash, role: 'admin', confirmedAt: new Date() });
    });
  }
}
