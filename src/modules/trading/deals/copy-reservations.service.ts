import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Not, Repository } from 'typeorm';
import { isDuplicate, phrase, Refusal } from '../../../framework';
import { CopyReservation } from '../entities/copy-reservation.entity';
import type { Deal } from '../entities/deal.entity';
import { copyIdsOf } from './deal.policy';

/** Which copies are spoken for. */
@Injectable()
export class CopyReservations {
  constructor(
    @InjectRepository(CopyReservation) private readonly reservations: Repository<CopyReservation>,
  ) {}

  of(copyIds: number[]): Promise<CopyReservation[]> {
    return this.reservations.findBy({ copyId: In(copyIds) });
  }

  /** Another deal holds a copy that this one needs. */
  standInWayOf(deal: Deal): Promise<boolean> {
    return this.reservations.existsBy({ copyId: In(copyIdsOf(deal)), dealId: Not(deal.id) });
  }

  async make(deal: Deal): Promise<void> {
    try {
      await this.reservations.insert(copyIdsOf(deal).map((copyId) => ({ copyId, dealId: deal.id })));
    } catch (error) {
      if (!isDuplicate(error)) throw error;
      throw new Refusal(phrase('A copy in this deal is promised to someone else.'), { status: 409 });
    }
  }

  async release({ id }: Deal): Promise<void> {
    await this.reservations.delete({ dealId: id });
  }
}
