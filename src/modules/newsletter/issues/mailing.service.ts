import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import {
  Database,
  fromNow,
  Job,
  Jobs,
  MINUTE,
  Outbox,
  Performs,
  type Phrase,
  phrase,
  Refusal,
  Settings,
} from '../../../framework';
import { messageOf } from '../../../framework/config';
import { MailQuotaReached, MailRefused, MailUnconfirmed } from '../../../framework/mail';
import type { Delivery } from '../entities/delivery.entity';
import { type Edition, Issue } from '../entities/issue.entity';
import { leaveNewsletterPath } from '../newsletter.paths';
import { Subscribers } from '../subscribers/subscribers.service';
import { Composer, NOTHING_TO_SEND } from './composer.service';
import { Deliveries, type GivenUp } from './deliveries.service';

const SEND = new Job<{ id: number }>('newsletter.send');
// A job sends this many and queues the next, which looks at the posts again and lets other jobs go first.
const MAILS_IN_A_BATCH = 50;
const WAIT_FOR_THE_SERVER = 2 * MINUTE;

type Send = Outbox['sendNow'];

/** Sends an issue to its subscribers. All that it knows is in the database, so it can be cut off at any point. */
@Injectable()
export class Mailing {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly jobs: Jobs,
    private readonly outbox: Outbox,
    private readonly composer: Composer,
    private readonly deliveries: Deliveries,
    private readonly subscribers: Subscribers,
    @InjectRepository(Issue) private readonly issues: Repository<Issue>,
  ) {}

  start(issue: Issue): Promise<void> {
    return this.database.atomically(async () => {
      if (!(await this.move(issue, 'draft', 'sending', { startedAt: new Date() })))
        throw new Refusal(phrase('This issue has gone out already.'), { status: 409 });
      if (!(await this.composer.keepCopy(issue))) throw new Refusal(NOTHING_TO_SEND);
      if ((await this.subscribers.count()) === 0) throw new Refusal(phrase('Nobody has subscribed yet.'));
      await this.deliveries.addressToSubscribers(issue);
      await this.jobs.add(SEND, { id: issue.id });
    });
  }

  async pause(issue: Issue, problem: Phrase | null = null): Promise<void> {
    await this.move(issue, 'sending', 'paused', { problem });
  }

  /** Goes on with a paused issue. One that is sent tries the mails again that were given up. */
  resume(issue: Issue, retry: GivenUp = 'refused'): Promise<void> {
    return this.database.atomically(async () => {
      if (await this.move(issue, 'sent', 'sending')) await this.deliveries.retry(issue, retry);
      else if (!(await this.move(issue, 'paused', 'sending'))) return;
      await this.jobs.add(SEND, { id: issue.id });
    });
  }

  @Performs(SEND)
  async perform({ id }: { id: number }, stopping: AbortSignal): Promise<void> {
    const issue = await this.issues.findOneBy({ id, state: 'sending' });
    if (!issue) return;
    if (!this.settings.isOn('newsletter')) return this.pause(issue, phrase('The newsletter was turned off.'));
    const edition = await this.composer.stillToMail(issue);
    if (!edition) return this.pause(issue, NOTHING_TO_SEND);
    const heldUntil = await this.outbox.inOneConnection((send) =>
      this.sendBatch(issue, edition, send, stopping),
    );
    const next = heldUntil ?? (await this.deliveries.nextDueAt(id));
    if (next) await this.jobs.add(SEND, { id }, new Date(Math.max(next.getTime(), Date.now())));
    else await this.move(issue, 'sending', 'sent');
  }

  /** Gives the time at which to go on, if the server holds the issue up. */
  private async sendBatch(
    issue: Issue,
    edition: Edition,
    send: Send,
    stopping: AbortSignal,
  ): Promise<Date | undefined> {
    for (let count = 0; count < MAILS_IN_A_BATCH; count++) {
      stopping.throwIfAborted();
      const isSending = await this.issues.existsBy({ id: issue.id, state: 'sending' });
      const delivery = isSending && (await this.deliveries.claimNext(issue.id));
      if (!delivery) break;
      if (delivery.subscriber.leftAt) {
        await this.deliveries.drop(delivery);
        continue;
      }
      const heldUntil = await this.deliver(issue, edition, delivery, send);
      if (heldUntil) return heldUntil;
    }
    return undefined;
  }

  private async deliver(
    issue: Issue,
    edition: Edition,
    delivery: Delivery,
    send: Send,
  ): Promise<Date | undefined> {
    const { id, email, token } = delivery.subscriber;
    const unsubscribePath = leaveNewsletterPath(token);
    const mail = {
      to: email,
      template: 'newsletter',
      data: { ...edition, stopPath: unsubscribePath },
      unsubscribePath,
    };
    try {
      await send(mail, `${issue.mailId}.${id}`);
    } catch (error) {
      if (!(error instanceof MailRefused)) return this.hold(delivery, error);
      await this.database.atomically(async () => {
        await this.deliveries.markRefused(delivery, error);
        if (error.isUnknownAddress) await this.subscribers.unsubscribe(delivery.subscriber);
      });
      return undefined;
    }
    await this.deliveries.markSent(delivery);
    return undefined;
  }

  /** For a fault of the server's, which the next mail would meet too. */
  private async hold(delivery: Delivery, error: unknown): Promise<Date> {
    const cause = messageOf(error);
    const isQuota = error instanceof MailQuotaReached;
    const problem = isQuota
      ? phrase(
          'The mail provider’s sending limit is reached. The rest goes out as soon as it allows: {cause}',
          { cause },
        )
      : phrase('The mail server takes no mail, and is asked again every few minutes: {cause}', { cause });
    if (error instanceof MailUnconfirmed) await this.deliveries.markUnconfirmed(delivery);
    else await this.deliveries.putBack(delivery);
    await this.issues.update(delivery.issueId, { problem });
    return fromNow(isQuota ? error.minutes * MINUTE : WAIT_FOR_THE_SERVER);
  }

  private async move(
    { id }: Issue,
    from: Issue['state'],
    to: Issue['state'],
    changes: Partial<Pick<Issue, 'problem' | 'startedAt'>> = {},
  ): Promise<boolean> {
    const { affected } = await this.issues.update(
      { id, state: from },
      { state: to, problem: null, ...changes },
    );
    return Boolean(affected);
  }
}
