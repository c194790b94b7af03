import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository, type SelectQueryBuilder } from 'typeorm';
import {
  chunked,
  ContentChanged,
  Database,
  Every,
  found,
  Job,
  Jobs,
  OnEvent,
  Performs,
  type Viewer,
} from '../../../framework';
import { whereContains } from '../../../framework/database';
import { listText } from '../../../framework/text';
import { GameForm, Games, PLATFORM, searchWordsOf } from '../../games';
import { Copy } from '../entities/copy.entity';
import { CollectionEntry } from '../entities/entry.entity';
import { UnmatchedTitle } from '../entities/unmatched-title.entity';
import { EntryMover } from './entry-mover.service';
import { GameFinder } from './game-finder.service';

const MATCH_AGAIN = new Job<{ ids: number[] }>('collections.match-again');
const TITLES_IN_A_JOB = 200;

const entriesOf = (title: string): string =>
  `FROM collection_entries WHERE collection_entries.unmatchedId = ${title}.id`;

/** The queue of titles that imports could not match. It tells staff how many members have one, and never who. */
@Injectable()
export class UnmatchedTitles {
  constructor(
    private readonly database: Database,
    private readonly jobs: Jobs,
    private readonly games: Games,
    private readonly finder: GameFinder,
    private readonly exportImporter: EntryMover,
    @InjectRepository(UnmatchedTitle) private readonly titles: Repository<UnmatchedTitle>,
    @InjectRepository(Copy) private readonly copies: Repository<Copy>,
  ) {}

  /** Those that the most members wait for come first. */
  queue({ search = '', isSetAside = false } = {}): SelectQueryBuilder<UnmatchedTitle> {
    return whereContains(this.waiting(), ['title.searchKey'], searchWordsOf(search))
      .andWhere('title.isSetAside = :isSetAside', { isSetAside })
      .orderBy({
        [`(SELECT COUNT(*) ${entriesOf('title')})`]: 'DESC',
        'title.sortKey': 'ASC',
        'title.id': 'ASC',
      });
  }

  async find(id: number): Promise<UnmatchedTitle> {
    return found((await this.among([id]))[0]);
  }

  among(ids: number[]): Promise<UnmatchedTitle[]> {
    return this.waiting()
      .andWhere({ id: In(ids) })
      .getMany();
  }

  /** For every member who has the title, and for whoever imports it later. */
  match({ id }: UnmatchedTitle, gameId: number): Promise<void> {
    return this.database.atomically(async () => {
      await this.titles.update(id, { gameId });
      await this.exportImporter.moveTitle(id, gameId);
    });
  }

  /** Makes a game of the title, with the platforms of its copies, unless the catalogue has gained it meanwhile. */
  addToCatalogue(title: UnmatchedTitle, curator: Viewer): Promise<void> {
    return this.database.atomically(async () => {
      await this.database.lock(UnmatchedTitle, title.id);
      const { gameId } = await this.titles.findOneByOrFail({ id: title.id });
      const known = gameId ?? (await this.finder.find([title]))[0];
      await this.match(title, known ?? (await this.games.add(await this.gameFormOf(title), curator)).id);
    });
  }

  async setAside(titles: UnmatchedTitle[], isSetAside: boolean): Promise<void> {
    await this.titles.update({ id: In(titles.map(({ id }) => id)) }, { isSetAside });
  }

  /** A game that is new, renamed or given an outside id may be what a title was waiting for. */
  @OnEvent(ContentChanged, { inTransaction: true })
  async noticeGames({ type, ids }: ContentChanged): Promise<void> {
    if (type !== 'game' || ids.length === 0) return;
    const titles = await this.waiting()
      .select('title.id')
      .andWhere(
        `title.id IN (SELECT alike.id FROM games JOIN unmatched_titles alike ON alike.sortKey = games.sortKey WHERE games.id IN (:...ids)
          UNION SELECT alike.id FROM game_outside_ids known JOIN unmatched_titles alike ON alike.outsideId = known.name WHERE known.gameId IN (:...ids))`,
        { ids },
      )
      .getMany();
    for (const some of chunked(titles, TITLES_IN_A_JOB))
      await this.jobs.add(MATCH_AGAIN, { ids: some.map(({ id }) => id) });
  }

  @Performs(MATCH_AGAIN)
  async matchAgain({ ids }: { ids: number[] }): Promise<void> {
    const titles = await this.among(ids);
    const gameIds = await this.finder.find(titles);
    for (const [index, { id }] of titles.entries()) {
      const gameId = gameIds[index];
      if (gameId) await this.exportImporter.moveTitle(id, gameId);
    }
  }

  /** A title that nobody has any more is kept only for the sake of what staff decided about it. */
  @Every({ minutes: 60 })
  async forgetUnused(): Promise<void> {
    await this.titles
      .createQueryBuilder()
      .delete()
      .where(`gameId IS NULL AND NOT EXISTS (SELECT 1 ${entriesOf('unmatched_titles')})`)
      .execute();
  }

  private waiting(): SelectQueryBuilder<UnmatchedTitle> {
    return this.titles.createQueryBuilder('title').where(`EXISTS (SELECT 1 ${entriesOf('title')})`);
  }

  private async gameFormOf({ id, title, releaseDate, outsideId }: UnmatchedTitle): Promise<GameForm> {
    // Only platforms that the catalogue knows, as a member can type any.
    const platforms = await this.copies
      .createQueryBuilder('copy')
      .innerJoin(CollectionEntry, 'entry', 'entry.id = copy.entryId AND entry.unmatchedId = :id', { id })
      .select('DISTINCT copy.platform', 'name')
      .where('copy.platform IN (SELECT name FROM terms WHERE kind = :kind)', { kind: PLATFORM })
      .getRawMany<{ name: string }>();
    return Object.assign(new GameForm(), {
      title,
      releaseDate: releaseDate ?? '',
      outsideIds: outsideId ?? '',
      platforms: listText(platforms.map(({ name }) => name)),
    });
  }
}
