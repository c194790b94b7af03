import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type FindOptionsWhere, IsNull, Repository } from 'typeorm';
import { ContentChanged, ContentErased, Database, Events, Starter } from '../../../framework';
import { Member } from '../entities/member.entity';

/** Nobody else sees them, but like all hidden content they are announced when they come and go. */
@Injectable()
export class UnconfirmedAccounts {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    @InjectRepository(Member) private readonly members: Repository<Member>,
  ) {}

  async discard(where: FindOptionsWhere<Member>): Promise<void> {
    for (const id of await this.idsOf(where)) {
      await this.database.atomically(async () => {
        // It may have been confirmed since it was found.
        await this.database.lock(Member, id);
        if (!(await this.members.existsBy({ id, confirmedAt: IsNull() }))) return;
        await this.events.announce(new ContentErased('member', [id]));
        await this.members.delete(id);
      });
    }
  }

  /** Version 0.1.0 announced an account only when it was confirmed. */
  @Starter('auth.announce-unconfirmed')
  async announceAll(): Promise<void> {
    const ids = await this.idsOf({});
    if (ids.length > 0) await this.events.announce(new ContentChanged('member', ids));
  }

  private async idsOf(where: FindOptionsWhere<Member>): Promise<number[]> {
    const members = await this.members.find({
      select: { id: true },
      where: { ...where, confirmedAt: IsNull() },
    });
    return members.map(({ id }) => id);
  }
}
