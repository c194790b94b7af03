import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LessThanOrEqual, Repository } from 'typeorm';
import { Database, DAY, Every, phrase, Settings, type Viewer } from '../../../framework';
import { todayIn } from '../../../framework/time';
import { Members } from '../../auth';
import { Deal } from '../entities/deal.entity';
import { DealLists } from './deal-lists.service';
import { dueDateOf, nextReminderOf } from './due-dates';
import { Threads } from './threads.service';

/** Reminds a borrower before and on the due date, and both members after it. */
@Injectable()
export class Reminders {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly members: Members,
    private readonly lists: DealLists,
    private readonly threads: Threads,
    @InjectRepository(Deal) private readonly deals: Repository<Deal>,
  ) {}

  async plan(lender: Viewer, deal: Deal, typed: string): Promise<Pick<Deal, 'dueOn' | 'remindAt'>> {
    const dueOn = dueDateOf(typed, this.settings.timeZoneFor(lender));
    return { dueOn, remindAt: nextReminderOf(dueOn, await this.borrowersZoneOf(deal)) };
  }

  @Every({ minutes: 15 })
  async sendDue(): Promise<void> {
    if (!this.settings.isOnFor(Reminders)) return;
    const isDue = { remindAt: LessThanOrEqual(new Date()) };
    for (const { id } of await this.deals.find({ select: { id: true }, where: isDue })) {
      await this.database.atomically(async () => {
        // Another process may be at it too.
        await this.database.lock(Deal, id);
        const deal = await this.lists
          .all()
          .where({ id, ...isDue })
          .getOne();
        if (deal?.dueOn) await this.remind(deal, deal.dueOn);
      });
    }
  }

  // A reminder is from nobody, so a borrower cannot escape it by blocking the lender.
  private async remind(deal: Deal, dueOn: string): Promise<void> {
    const zone = await this.borrowersZoneOf(deal);
    await this.deals.update(deal.id, { remindAt: nextReminderOf(dueOn, zone) });
    const days = (Date.parse(dueOn) - Date.parse(todayIn(zone))) / DAY;
    const count = Math.abs(days);
    if (days >= 0) {
      const soon = phrase('“{title}” is due back in {count} day|“{title}” is due back in {count} days', {
        count,
      });
      return this.threads.tell(
        deal.requesterId,
        deal,
        days > 0 ? soon : phrase('“{title}” is due back today'),
      );
    }
    const late = phrase('“{title}” is {count} day overdue|“{title}” is {count} days overdue', { count });
    for (const memberId of [deal.requesterId, deal.ownerId]) await this.threads.tell(memberId, deal, late);
  }

  private async borrowersZoneOf({ requesterId }: Deal): Promise<string> {
    const borrower = requesterId ? await this.members.find(requesterId) : null;
    return this.settings.timeZoneFor(borrower);
  }
}
