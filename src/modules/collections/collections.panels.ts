import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import {
  type Byline,
  Fills,
  isGuest,
  type Panel,
  panel,
  Panels,
  QueryCache,
  type Viewer,
} from '../../framework';
import { SharedViews } from '../../framework/view';
import { bylineOf, PROFILE, withByline } from '../auth';
import { friendIdsOf } from '../friends';
import { GAME_ACTIONS, GAME_GLANCE, GAME_SIDEBAR, type GameView } from '../games';
import { GAME_OWNERS } from './collections.extensions';
import { Copy, type EntryWithCopies } from './entities/copy.entity';
import { CollectionEntry } from './entities/entry.entity';
import { CollectionEntries } from './entries.service';
import { EntryPresenter, presentEntry, statusChoices } from './entry.presenter';
import { collectionVisibleTo } from './privacy.service';

const FRIENDS_SHOWN = 8;

/** The entries for one game of the viewer and of the friends who let them see. */
interface Circle {
  own?: EntryWithCopies;
  friends: EntryWithCopies[];
  /** How many of those friends own a copy. */
  owners: number;
}

@Injectable()
export class CollectionsPanels {
  constructor(
    private readonly shared: SharedViews,
    private readonly collection: CollectionEntries,
    private readonly presenter: EntryPresenter,
    private readonly panels: Panels,
    private readonly cache: QueryCache,
    @InjectRepository(CollectionEntry) private readonly entries: Repository<CollectionEntry>,
  ) {}

  @Fills(GAME_ACTIONS, { order: 10 })
  async statusButtons(viewer: Viewer, game: GameView): Promise<Panel> {
    const { own } = await this.circleOf(viewer, game);
    const buttons = panel('collections/status-buttons', {
      gameId: game.id,
      choices: statusChoices(own?.status),
    });
    return this.shared.for(viewer, `status ${game.id} ${own?.status ?? ''}`, () => Promise.resolve(buttons));
  }

  @Fills(GAME_GLANCE, { order: 30 })
  async friendsAtAGlance(viewer: Viewer, game: GameView): Promise<Panel> {
    const { friends, owners } = await this.circleOf(viewer, game);
    const playing = friends.filter(({ status }) => status === 'playing').length;
    return panel('collections/glance', { owners, playing, hasFriends: friends.length > 0 });
  }

  @Fills(GAME_SIDEBAR, { order: 10 })
  async ownCopies(viewer: Viewer, game: GameView): Promise<Panel | undefined> {
    if (isGuest(viewer)) return undefined;
    const { own } = await this.circleOf(viewer, game);
    const [shown] = await this.presenter.present(viewer, own ? [own] : [], ['whereabouts']);
    return panel('collections/own-card', { ...shown, gameId: game.id, notes: own?.notes });
  }

  @Fills(GAME_SIDEBAR, { order: 20 })
  async friendsWhoHaveIt(viewer: Viewer, game: GameView): Promise<Panel | undefined> {
    const { friends, owners } = await this.circleOf(viewer, game);
    const panels = await this.panels.for(GAME_OWNERS, viewer, { gameId: game.id, friendCount: owners });
    if (friends.length + panels.length === 0) return undefined;
    return panel('collections/friends-card', {
      friends: friends
        .toSorted((a, b) => Math.sign(b.copies.length) - Math.sign(a.copies.length))
        .slice(0, FRIENDS_SHOWN)
        .map((entry) => ({ ...presentEntry(entry), member: bylineOf(entry.member) })),
      more: Math.max(0, friends.length - FRIENDS_SHOWN),
      panels,
    });
  }

  @Fills(PROFILE, { order: 5 })
  async shelfOf(viewer: Viewer, member: Byline): Promise<Panel | undefined> {
    const query = this.collection
      .of(member.id)
      .andWhere(collectionVisibleTo(viewer, 'entry.memberId'))
      .orderBy({
        "CASE WHEN entry.status = 'playing' THEN 0 ELSE 1 END": 'ASC',
        'entry.statusAt': 'DESC',
        'entry.id': 'DESC',
      });
    const entries = (await this.cache.many(query.limit(6))).map(presentEntry);
    return entries.length > 0 ? panel('collections/profile-shelf', { member, entries }) : undefined;
  }

  /** One query serves all the panels of a game's page. */
  private circleOf(viewer: Viewer, game: GameView): Promise<Circle> {
    return this.cache.remember(`circle ${viewer.id} ${viewer.role} ${game.id}`, () =>
      this.loadCircle(viewer, game),
    );
  }

  private async loadCircle(viewer: Viewer, game: GameView): Promise<Circle> {
    if (isGuest(viewer)) return { friends: [], owners: 0 };
    // It starts from the people, as a popular game has far more entries than anyone has friends.
    const people = `(SELECT friendId AS id FROM ${friendIdsOf(':viewerId')} friends UNION ALL SELECT :viewerId)`;
    const entries = (await withByline(this.entries.createQueryBuilder('entry'), 'member')
      .addSelect('entry.notes')
      .innerJoin(people, 'people', 'people.id = entry.memberId', { viewerId: viewer.id })
      .leftJoinAndMapMany('entry.copies', Copy, 'copy', 'copy.entryId = entry.id')
      .where('entry.gameId = :gameId', { gameId: game.id })
      .andWhere(collectionVisibleTo(viewer, 'entry.memberId'))
      .orderBy({ 'member.displayNameKey': 'ASC', 'copy.id': 'ASC' })
      .getMany()) as EntryWithCopies[];
    const friends = entries.filter(({ memberId }) => memberId !== viewer.id);
    return {
      own: entries.find(({ memberId }) => memberId === viewer.id),
      friends,
      owners: friends.filter(({ copies }) => copies.length > 0).length,
    };
  }
}
