import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Not, Repository } from 'typeorm';
import { Database, Events, found, isDuplicate, refuse } from '../../../framework';
import { EmailChanged } from '../auth.extensions';
import { loginKey, Member } from '../entities/member.entity';
import { ADDRESS_TAKEN } from '../members.service';
import { UnconfirmedAccounts } from '../registration/unconfirmed-accounts.service';

/** Every change of an account's e-mail address ends here. */
@Injectable()
export class Addresses {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly unconfirmed: UnconfirmedAccounts,
    @InjectRepository(Member) private readonly members: Repository<Member>,
  ) {}

  /** Gives the member as they were before. */
  change(id: number, email: string): Promise<Member> {
    return this.database.atomically(async () => {
      await this.database.lock(Member, id);
      const [before, emailKey] = [found(await this.members.findOneBy({ id })), loginKey(email)];
      await this.unconfirmed.discard({ emailKey, id: Not(id) });
      await this.members.update(id, { email, emailKey }).catch((error: unknown) => {
        if (isDuplicate(error)) refuse('email', ADDRESS_TAKEN);
        throw error;
      });
      if (before.confirmedAt) await this.events.announce(new EmailChanged(id, before.email, email));
      return before;
    });
  }
}
