import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, IsNull, Repository } from 'typeorm';
import { ContentMerged, Database, OnEvent, phrase, Refusal, Settings } from '../../framework';
import { Member, MemberLeaving } from '../auth';
import { CopiesChanging, CopiesMoved } from '../collections';
import { MemberBlocked } from '../friends';
import { CopyReservations } from './deals/copy-reservations.service';
import { Lapses } from './deals/lapses.service';
import { Deal, OPEN_STATES } from './entities/deal.entity';
import { Offer } from './entities/offer.entity';
import { WishlistAlerts } from './offers/wishlist-alerts.service';

// A copy that is out on loan is still out, whatever happens to the borrower.
const NOT_YET_HANDED_OVER = In(['requested', 'accepted']);

/** Keeps offers and deals in step with what happens to their copies, games and members. */
@Injectable()
export class TradingListeners {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly reservations: CopyReservations,
    private readonly lapses: Lapses,
    private readonly alerts: WishlistAlerts,
    @InjectRepository(Deal) private readonly deals: Repository<Deal>,
    @InjectRepository(Offer) private readonly offers: Repository<Offer>,
  ) {}

  @OnEvent(CopiesChanging, { inTransaction: true })
  async guardCopies({ ids, change }: CopiesChanging): Promise<void> {
    const dealIds = (await this.reservations.of(ids)).map(({ dealId }) => dealId);
    // With the module off, nobody could end the deal to free the copy.
    if (dealIds.length > 0 && this.settings.isOnFor(TradingListeners))
      throw new Refusal(phrase('This copy is promised or on loan. End that deal first.'), { status: 409 });
    if (change !== 'remove') return;
    await this.lapses.end({ id: In(dealIds) }, 'nobody');
    await this.lapses.endRequestsFor(ids);
    await this.alerts.forgetCopies(ids);
  }

  /** Whoever asked for the copy wanted the other game. */
  @OnEvent(CopiesMoved, { inTransaction: true })
  async followCopies({ ids, gameId }: CopiesMoved): Promise<void> {
    await this.lapses.endRequestsFor(ids);
    await this.alerts.forgetCopies(ids);
    for (const { id, ownerId } of await this.offers.findBy({ copyId: In(ids) })) {
      await this.offers.update(id, { gameId });
      await this.alerts.queueFor(ownerId, id);
    }
  }

  @OnEvent(MemberBlocked, { inTransaction: true })
  async part({ memberId, blockedId }: MemberBlocked): Promise<void> {
    const between = [
      { ownerId: memberId, requesterId: blockedId, state: NOT_YET_HANDED_OVER },
      { ownerId: blockedId, requesterId: memberId, state: NOT_YET_HANDED_OVER },
    ];
    await this.lapses.end(between, 'nobody');
  }

  @OnEvent(MemberLeaving, { inTransaction: true })
  async forget({ memberId }: MemberLeaving): Promise<void> {
    await this.database.lock(Member, memberId);
    await this.lapses.end({ ownerId: memberId, state: In(OPEN_STATES) }, 'requesterId');
    await this.lapses.end({ requesterId: memberId, state: NOT_YET_HANDED_OVER }, 'ownerId');
    await this.deals.delete([
      { ownerId: memberId, requesterId: IsNull() },
      { requesterId: memberId, ownerId: IsNull() },
    ]);
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    if (from.type !== 'game') return;
    await this.offers.update({ gameId: from.id }, { gameId: into.id });
    await this.deals.update({ gameId: from.id }, { gameId: into.id });
    await this.deals.update({ swapGameId: from.id }, { swapGameId: into.id });
  }
}
