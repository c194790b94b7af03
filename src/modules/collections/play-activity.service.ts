import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { panel, type Phrase, phrase, type Viewer } from '../../framework';
import { bylineOf, withByline } from '../auth';
import { type Activity, ActivitySource } from '../friends';
import { CollectionEntry, type Status } from './entities/entry.entity';
import { presentEntry } from './entry.presenter';
import { collectionVisibleTo } from './privacy.service';

const LABELS: Record<Status, Phrase> = {
  wishlist: phrase('Wants'),
  backlog: phrase('Plans to play'),
  playing: phrase('Playing'),
  finished: phrase('Finished'),
  dropped: phrase('Dropped'),
};

/** What friends play, for their activity page. */
@Injectable()
export class PlayActivity extends ActivitySource {
  constructor(@InjectRepository(CollectionEntry) private readonly entries: Repository<CollectionEntry>) {
    super();
  }

  async latest(viewer: Viewer, friendIds: number[], limit: number): Promise<Activity[]> {
    const entries = await withByline(this.entries.createQueryBuilder('entry'), 'member')
      .innerJoinAndSelect('entry.game', 'game', 'game.mergedIntoId IS NULL')
      .where('entry.memberId IN (:...friendIds) AND entry.statusAt IS NOT NULL', { friendIds })
      .andWhere(collectionVisibleTo(viewer, 'entry.memberId'))
      .orderBy({ 'entry.statusAt': 'DESC', 'entry.id': 'DESC' })
      .limit(limit)
      .getMany();
    return entries.flatMap((entry) => {
      const { title, path, year, cover, status } = presentEntry(entry);
      const [member, date] = [bylineOf(entry.member), entry.statusAt];
      const picture = panel('games/cover', { title, year, cover });
      return member && date && status && path
        ? { member, date, label: LABELS[status], title, path, picture }
        : [];
    });
  }
}
