import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { found, type Viewer } from '../../../framework';
import { withByline } from '../../auth';
import { withGame } from '../../games';
import { Deal, OPEN_STATES } from '../entities/deal.entity';

type Deals = SelectQueryBuilder<Deal>;

@Injectable()
export class DealLists {
  constructor(@InjectRepository(Deal) private readonly deals: Repository<Deal>) {}

  all(): Deals {
    const query = this.deals
      .createQueryBuilder('deal')
      .leftJoinAndSelect('deal.copy', 'copy')
      .leftJoinAndSelect('deal.swapCopy', 'swapCopy');
    for (const side of ['owner', 'requester']) withByline(query, side);
    return withGame(withGame(query, 'game'), 'swapGame');
  }

  /** A deal is for its two members alone. Staff are no exception. */
  visibleTo({ id }: Pick<Viewer, 'id'>): Deals {
    return this.all()
      .where('(deal.ownerId = :viewerId OR deal.requesterId = :viewerId)', { viewerId: id })
      .orderBy({ 'deal.updatedAt': 'DESC', 'deal.id': 'DESC' });
  }

  async find(viewer: Viewer, id: number): Promise<Deal> {
    return found(await this.visibleTo(viewer).andWhereInIds(id).getOne());
  }

  open(viewer: Viewer): Deals {
    return this.visibleTo(viewer).andWhere('deal.state IN (:...open)', { open: OPEN_STATES });
  }

  ended(viewer: Viewer): Deals {
    return this.visibleTo(viewer).andWhere('deal.state NOT IN (:...open)', { open: OPEN_STATES });
  }

  /** The deals that hold a copy of the viewer's, or one that they are to get. */
  agreed(viewer: Viewer): Deals {
    return this.visibleTo(viewer).andWhere("deal.state IN ('accepted', 'lent')");
  }

  openFor(viewer: Viewer, copyId: number): Deals {
    return this.open(viewer).andWhere('deal.copyId = :copyId', { copyId });
  }
}
