import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, LessThanOrEqual, Not, Repository } from 'typeorm';
import { Database, fromNow, MINUTE } from '../../../framework';
import type { MailRefused } from '../../../framework/mail';
import { firstCharacters } from '../../../framework/text';
import { Delivery } from '../entities/delivery.entity';
import { Issue } from '../entities/issue.entity';

// Longer than the ten minutes that a mail server may take over one mail. It matters only when a process is killed.
const CLAIMED_FOR = 12 * MINUTE;
const MINUTES_AFTER_REFUSAL = [10, 60, 360];
const REFUSALS_SHOWN = 100;

export interface Progress {
  total: number;
  sent: number;
  waiting: number;
  refused: number;
  unconfirmed: number;
  canRetry: boolean;
  refusals: { email: string; reason: string | null; hasLeft: boolean }[];
}

/** Which of the mails that were given up. */
export type GivenUp = 'refused' | 'unconfirmed';

const REFUSED = { dueAt: IsNull(), unconfirmedAt: IsNull() };
const UNCONFIRMED = { unconfirmedAt: Not(IsNull()) };
const IS_SUBSCRIBED = 'subscriberId IN (SELECT id FROM newsletter_subscribers WHERE leftAt IS NULL)';

/** The mails that an issue has yet to send. */
@Injectable()
export class Deliveries {
  constructor(
    private readonly database: Database,
    @InjectRepository(Delivery) private readonly deliveries: Repository<Delivery>,
    @InjectRepository(Issue) private readonly issues: Repository<Issue>,
  ) {}

  /** Whoever subscribes later gets the next issue. One statement, as there may be 100,000 of them. */
  async addressToSubscribers({ id }: Issue): Promise<void> {
    const [sql, parameters] = this.database.driver.escapeQueryWithParameters(
      `INSERT INTO newsletter_deliveries (issueId, subscriberId, dueAt, refusals)
       SELECT :id, id, :now, 0 FROM newsletter_subscribers WHERE leftAt IS NULL ORDER BY id`,
      { id, now: new Date() },
    );
    await this.database.query(sql, parameters);
  }

  /** Each mail goes to one caller, however many are sending the issue. */
  async claimNext(issueId: number): Promise<Delivery | undefined> {
    for (;;) {
      const due = { issueId, dueAt: LessThanOrEqual(new Date()) };
      const delivery = await this.deliveries
        .createQueryBuilder('delivery')
        .innerJoinAndSelect('delivery.subscriber', 'subscriber')
        .where(due)
        .orderBy({ 'delivery.dueAt': 'ASC', 'delivery.id': 'ASC' })
        .limit(1)
        .getOne();
      if (!delivery) return undefined;
      const claim = await this.deliveries.update(
        { id: delivery.id, ...due },
        { dueAt: fromNow(CLAIMED_FOR) },
      );
      if (claim.affected) return delivery;
    }
  }

  async nextDueAt(issueId: number): Promise<Date | undefined> {
    const next = await this.deliveries.findOne({
      where: { issueId, dueAt: Not(IsNull()) },
      order: { dueAt: 'ASC' },
    });
    return next?.dueAt ?? undefined;
  }

  markSent({ id, issueId }: Delivery): Promise<void> {
    return this.database.atomically(async () => {
      await this.issues.update(issueId, { sentCount: () => 'sentCount + 1', problem: null });
      await this.deliveries.delete(id);
    });
  }

  async markRefused({ id, refusals }: Delivery, { isFinal, message }: MailRefused): Promise<void> {
    const minutes = isFinal ? undefined : MINUTES_AFTER_REFUSAL[refusals];
    await this.deliveries.update(id, {
      refusals: refusals + 1,
      reason: firstCharacters(message, 255),
      dueAt: minutes ? fromNow(minutes * MINUTE) : null,
    });
  }

  async markUnconfirmed({ id }: Delivery): Promise<void> {
    await this.deliveries.update(id, { dueAt: null, unconfirmedAt: new Date() });
  }

  /** To the back, so that a mail which upsets the server does not hold up the others. */
  async putBack({ id }: Delivery): Promise<void> {
    await this.deliveries.update(id, { dueAt: new Date() });
  }

  async drop({ id }: Delivery): Promise<void> {
    await this.deliveries.delete(id);
  }

  async retry({ id: issueId }: Issue, which: GivenUp): Promise<void> {
    await this.deliveries
      .createQueryBuilder()
      .update({ dueAt: new Date(), refusals: 0, unconfirmedAt: null })
      .where({ issueId, ...(which === 'refused' ? REFUSED : UNCONFIRMED) })
      .andWhere(IS_SUBSCRIBED)
      .execute();
  }

  async progressOf({ id: issueId, sentCount: sent }: Issue): Promise<Progress> {
    const waiting = await this.deliveries.countBy({ issueId, dueAt: Not(IsNull()) });
    const [rows, refused] = await this.deliveries
      .createQueryBuilder('delivery')
      .innerJoinAndSelect('delivery.subscriber', 'subscriber')
      .where({ issueId, ...REFUSED })
      .orderBy('delivery.id')
      .limit(REFUSALS_SHOWN)
      .getManyAndCount();
    const refusals = rows.map(({ subscriber, reason }) => ({
      email: subscriber.email,
      reason,
      hasLeft: subscriber.leftAt !== null,
    }));
    const unconfirmed = await this.deliveries.countBy({ issueId, ...UNCONFIRMED });
    const canRetry = await this.deliveries.existsBy({
      issueId,
      ...REFUSED,
      subscriber: { leftAt: IsNull() },
    });
    return {
      total: sent + waiting + refused + unconfirmed,
      sent,
      waiting,
      refused,
      unconfirmed,
      canRetry,
      refusals,
    };
  }
}
