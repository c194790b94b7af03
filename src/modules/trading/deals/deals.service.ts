import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { Database, found, phrase, Refusal, type Viewer } from '../../../framework';
import { Copies } from '../../collections';
import { Pairs } from '../../friends';
import type { DealMessage, Step } from '../entities/deal-message.entity';
import { Deal, type State } from '../entities/deal.entity';
import { Offer } from '../entities/offer.entity';
import { dealFingerprint, requireSeen } from '../fingerprints';
import type { StepForm } from '../forms/deal.form';
import { WishlistAlerts } from '../offers/wishlist-alerts.service';
import { CopyReservations } from './copy-reservations.service';
import { DealLists } from './deal-lists.service';
import { copyIdsOf, sideOf, stepsOpenTo } from './deal.policy';
import { Lapses } from './lapses.service';
import { Reminders } from './reminders.service';
import { Threads } from './threads.service';

const ENDS_IN = { decline: 'declined', cancel: 'cancelled', return: 'returned' } as const;
const DEAL_CHANGED = phrase(
  'A copy or the due date has changed since you opened this. Check it, then try again.',
);

/** Takes a deal from the request to its end. */
@Injectable()
export class Deals {
  constructor(
    private readonly database: Database,
    private readonly pairs: Pairs,
    private readonly lists: DealLists,
    private readonly reservations: CopyReservations,
    private readonly threads: Threads,
    private readonly lapses: Lapses,
    private readonly reminders: Reminders,
    private readonly alerts: WishlistAlerts,
    private readonly copies: Copies,
    @InjectRepository(Deal) private readonly deals: Repository<Deal>,
  ) {}

  say(viewer: Viewer, shown: Deal, body: string): Promise<DealMessage> {
    return this.holding(viewer, shown, (deal) => this.threads.say(viewer, deal, body));
  }

  take(viewer: Viewer, shown: Deal, form: StepForm): Promise<void> {
    const { step, dueOn } = form;
    return this.holding(viewer, shown, async (deal) => {
      if (!step || !stepsOpenTo(viewer, deal).includes(step))
        throw new Refusal(phrase('You cannot do that as the deal stands now.'), { status: 409 });
      requireSeen(form, dealFingerprint(deal), DEAL_CHANGED);
      if (step === 'complete' && deal.kind === 'trade' && !deal.confirmedBy) {
        await this.change(deal, { confirmedBy: sideOf(viewer, deal) });
        return this.threads.record(viewer, deal, 'confirm');
      }
      await this.perform(viewer, deal, step, dueOn);
      return this.threads.record(viewer, deal, step);
    });
  }

  private async perform(viewer: Viewer, deal: Deal, step: Step, dueOn: string): Promise<void> {
    const wasPromised = deal.state !== 'requested';
    switch (step) {
      case 'accept':
        await this.reservations.make(deal);
        return this.change(deal, { state: 'accepted' });
      case 'handOver':
      case 'moveDue':
        return this.change(deal, { state: 'lent', ...(await this.reminders.plan(viewer, deal, dueOn)) });
      case 'complete':
        await this.end(deal, 'completed');
        return this.exchange(deal);
      default:
        await this.end(deal, ENDS_IN[step]);
        // The copies are free again, for whoever has wished for them meanwhile.
        if (wasPromised && deal.ownerId) await this.alerts.queueFor(deal.ownerId);
    }
  }

  private async end(deal: Deal, state: State): Promise<void> {
    await this.change(deal, { state, remindAt: null });
    await this.reservations.release(deal);
  }

  private async exchange(deal: Deal): Promise<void> {
    const copyIds = copyIdsOf(deal);
    await this.lapses.endRequestsFor(copyIds);
    await this.alerts.forgetCopies(copyIds);
    await this.database.getRepository(Offer).delete({ copyId: In(copyIds) });
    await this.copies.transfer(found(deal.copyId), found(deal.requesterId));
    if (deal.kind === 'trade') await this.copies.transfer(found(deal.swapCopyId), found(deal.ownerId));
  }

  private async change(
    deal: Deal,
    changes: Partial<Pick<Deal, 'state' | 'confirmedBy' | 'dueOn' | 'remindAt'>>,
  ): Promise<void> {
    await this.deals.update(deal.id, changes);
    Object.assign(deal, changes);
  }

  /**
   * Gives `work` the deal as it is now. Whatever changes a deal, a copy or a block holds the row of one of
   * these two members, so nothing comes between.
   */
  private holding<Result>(
    viewer: Viewer,
    shown: Deal,
    work: (deal: Deal) => Promise<Result>,
  ): Promise<Result> {
    const [owner, requester] = [{ id: shown.ownerId ?? viewer.id }, { id: shown.requesterId ?? viewer.id }];
    return this.pairs.holding(owner, requester, async () => work(await this.lists.find(viewer, shown.id)));
  }
}
