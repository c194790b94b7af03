import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type FindOptionsWhere, In, Repository } from 'typeorm';
import { phrase } from '../../../framework';
import { Deal } from '../entities/deal.entity';
import { CopyReservations } from './copy-reservations.service';
import { DealLists } from './deal-lists.service';
import { Threads } from './threads.service';

type Which = FindOptionsWhere<Deal> | FindOptionsWhere<Deal>[];

/** Ends the deals that can no longer go ahead, in the transaction of whatever made it so. */
@Injectable()
export class Lapses {
  constructor(
    private readonly lists: DealLists,
    private readonly reservations: CopyReservations,
    private readonly threads: Threads,
    @InjectRepository(Deal) private readonly deals: Repository<Deal>,
  ) {}

  /** `tell` is the side that hears of it. */
  async end(which: Which, tell: 'ownerId' | 'requesterId' | 'nobody' = 'requesterId'): Promise<void> {
    for (const deal of await this.lists.all().where(which).getMany()) {
      const ended = { state: 'cancelled', remindAt: null, updatedAt: new Date() } as const;
      const { affected } = await this.deals.update({ id: deal.id, state: deal.state }, ended);
      if (!affected) continue;
      await this.reservations.release(deal);
      await this.threads.recordLapse(deal);
      await this.threads.retractNews(deal);
      if (tell !== 'nobody')
        await this.threads.tell(deal[tell], deal, phrase('The request for “{title}” can no longer go ahead'));
    }
  }

  /** For copies that are about to leave their owner. */
  async endRequestsFor(copyIds: number[]): Promise<void> {
    await this.end({ copyId: In(copyIds), state: 'requested' });
    await this.end({ swapCopyId: In(copyIds), state: 'requested' }, 'ownerId');
  }
}
