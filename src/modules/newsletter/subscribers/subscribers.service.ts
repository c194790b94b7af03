import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, LessThan, MoreThan, Not, Repository, type SelectQueryBuilder } from 'typeorm';
import { Database, found, insertMissing, OnEvent, QueryCache } from '../../../framework';
import { whereContains } from '../../../framework/database';
import { EmailChanged, MemberLeaving, Members } from '../../auth';
import { emailKeyOf, Subscriber } from '../entities/subscriber.entity';

const ROWS_AT_A_TIME = 1000;

@Injectable()
export class Subscribers {
  constructor(
    private readonly database: Database,
    private readonly cache: QueryCache,
    private readonly members: Members,
    @InjectRepository(Subscriber) private readonly rows: Repository<Subscriber>,
  ) {}

  /** Those who get the newsletter or, with `hasLeft`, those who no longer do. The newest come first. */
  list({ hasLeft = false, q = '' } = {}): SelectQueryBuilder<Subscriber> {
    const query = this.rows
      .createQueryBuilder('subscriber')
      .where({ leftAt: hasLeft ? Not(IsNull()) : IsNull() })
      .orderBy('subscriber.id', 'DESC');
    return whereContains(query, ['subscriber.emailKey'], q ? [emailKeyOf(q)] : []);
  }

  count(): Promise<number> {
    return this.cache.count(this.list());
  }

  async *everyone(): AsyncGenerator<Subscriber> {
    for (let after: number | undefined = 0; after !== undefined;) {
      const where = { id: MoreThan(after) };
      const batch: Subscriber[] = await this.rows.find({ where, order: { id: 'ASC' }, take: ROWS_AT_A_TIME });
      yield* batch;
      after = batch.at(-1)?.id;
    }
  }

  async find(id: number): Promise<Subscriber> {
    return found(await this.rows.findOneBy({ id }));
  }

  async withToken(token: string): Promise<Subscriber> {
    return found(await this.rows.findOneBy({ token }));
  }

  /** False if they have left since they asked, so that an old link cannot undo that. */
  admit(email: string, askedAt: Date): Promise<boolean> {
    const emailKey = emailKeyOf(email);
    return this.database.atomically(async () => {
      await insertMissing(this.rows, [this.rows.create({ email, emailKey })]);
      await this.rows.update(
        { emailKey, leftAt: LessThan(askedAt) },
        { leftAt: null, subscribedAt: new Date() },
      );
      const member = await this.members.findByLogin(email);
      if (member?.confirmedAt) await this.rows.update({ emailKey }, { memberId: member.id });
      return this.rows.existsBy({ emailKey, leftAt: IsNull() });
    });
  }

  async unsubscribe({ id }: Subscriber): Promise<void> {
    await this.rows.update({ id, leftAt: IsNull() }, { leftAt: new Date() });
  }

  async erase({ id }: Subscriber): Promise<void> {
    await this.rows.delete(id);
  }

  /** If the new address is on the list already, its own yes or no stands. */
  @OnEvent(EmailChanged, { inTransaction: true })
  async follow({ memberId, formerEmail, email }: EmailChanged): Promise<void> {
    const former = await this.rows.findOneBy({ emailKey: emailKeyOf(formerEmail), leftAt: IsNull() });
    if (!former) return;
    const emailKey = emailKeyOf(email);
    if (await this.rows.existsBy({ emailKey, id: Not(former.id) })) await this.rows.delete(former.id);
    else await this.rows.update(former.id, { email, emailKey, memberId });
  }

  /** For an address that was imported, or subscribed before its owner joined, and so has no `memberId`. */
  @OnEvent(MemberLeaving, { inTransaction: true })
  async forget({ memberId }: MemberLeaving): Promise<void> {
    const member = await this.members.find(memberId);
    if (member?.confirmedAt) await this.rows.delete({ emailKey: emailKeyOf(member.email) });
  }
}
