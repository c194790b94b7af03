import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository, type SelectQueryBuilder } from 'typeorm';
import { groupBy, type Page, Paginator } from '../../../framework';
import type { PartialDate } from '../../../framework/time';
import { GameContent, GameNames, presentOutsideId } from '../../games';
import { CollectionEntry } from '../entities/entry.entity';
import type { UnmatchedTitle } from '../entities/unmatched-title.entity';

const SUGGESTIONS = 4;

export interface UnmatchedView {
  id: number;
  title: string;
  releaseDate: PartialDate | null;
  outsideId?: ReturnType<typeof presentOutsideId>;
  memberCount: number;
  /** Games whose titles differ at most in punctuation, a leading article and how a number is written. A person has to choose. */
  suggestions: { name: string; title: string; year?: string }[];
}

@Injectable()
export class UnmatchedPresenter {
  constructor(
    private readonly games: GameContent,
    private readonly names: GameNames,
    private readonly paginator: Paginator,
    @InjectRepository(CollectionEntry) private readonly entries: Repository<CollectionEntry>,
  ) {}

  async present(titles: UnmatchedTitle[]): Promise<UnmatchedView[]> {
    const counts = await this.entries
      .createQueryBuilder('entry')
      .select(['entry.unmatchedId AS id', 'COUNT(*) AS count'])
      .where({ unmatchedId: In(titles.map(({ id }) => id)) })
      .groupBy('entry.unmatchedId')
      .getRawMany<{ id: number; count: number }>();
    const games = await this.games
      .visibleTo()
      .andWhere({ sortKey: In(titles.map(({ sortKey }) => sortKey)) })
      .orderBy('game.id')
      .getMany();
    const names = await this.names.namesOf(games);
    const alike = groupBy(
      games.map(({ sortKey, title, releaseDate }, index) => ({
        sortKey,
        title,
        name: names[index] ?? title,
        year: releaseDate?.slice(0, 4),
      })),
      ({ sortKey }) => sortKey,
    );
    return titles.map(({ id, title, releaseDate, outsideId, sortKey }) => ({
      id,
      title,
      releaseDate,
      outsideId: outsideId ? presentOutsideId(outsideId) : undefined,
      memberCount: counts.find((each) => each.id === id)?.count ?? 0,
      suggestions: alike.get(sortKey)?.slice(0, SUGGESTIONS) ?? [],
    }));
  }

  async page(
    query: SelectQueryBuilder<UnmatchedTitle>,
    number: number,
    size: number,
  ): Promise<Page<UnmatchedView>> {
    const page = await this.paginator.page(query, number, size);
    return page.withItems(await this.present(page.items));
  }
}
