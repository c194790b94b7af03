import { Injectable } from '@nestjs/common';
import type { OrderByCondition, SelectQueryBuilder } from 'typeorm';
import { type QueryValues, Tagging, type Term, Terms } from '../../framework';
import { escapeLike, whereContains } from '../../framework/database';
import type { CountedTerm } from '../../framework/terms';
import { type Game, GENRE, PLATFORM } from './entities/game.entity';
import { GameContent } from './game.content';
import { plainTitleOf, searchWordsOf, sortKeyOf } from './titles';

// Both databases put NULL first, so an ascending order says otherwise.
const ORDERS = new Map<string, OrderByCondition>([
  ['title', { 'game.sortKey': 'ASC', 'game.id': 'ASC' }],
  ['newest', { 'game.releaseDate': 'DESC', 'game.id': 'DESC' }],
  ['oldest', { 'game.releaseDate IS NULL': 'ASC', 'game.releaseDate': 'ASC', 'game.id': 'ASC' }],
  ['added', { 'game.id': 'DESC' }],
  ['price', { 'game.price IS NULL': 'ASC', 'game.price': 'ASC', 'game.id': 'ASC' }],
]);

const BEST_MATCH: OrderByCondition = {
  "CASE WHEN game.sortKey = :sortKey THEN 0 WHEN game.searchKey LIKE :start ESCAPE '!' THEN 1 WHEN game.searchKey LIKE :wordStart ESCAPE '!' THEN 2 ELSE 3 END":
    'ASC',
  'game.sortKey': 'ASC',
  'game.id': 'ASC',
};

export interface Selection {
  search?: string;
  terms?: Term[];
  /** Its first year, such as 1990. */
  decade?: number;
  /** A key of `ORDERS`. Otherwise a search gives its best match first, and a list goes by title. */
  sort?: string;
}

@Injectable()
export class Catalogue {
  constructor(
    private readonly content: GameContent,
    private readonly terms: Terms,
    private readonly tagging: Tagging,
  ) {}

  select({ search = '', terms = [], decade, sort = '' }: Selection): SelectQueryBuilder<Game> {
    const key = plainTitleOf(search);
    const query = whereContains(this.content.visibleTo(), ['game.searchKey'], searchWordsOf(search));
    for (const term of terms) this.tagging.whereFiledUnder(query, this.content.name, term);
    if (decade)
      query.andWhere('game.releaseDate >= :from AND game.releaseDate < :until', {
        from: String(decade),
        until: String(decade + 10),
      });
    query.setParameters({
      sortKey: sortKeyOf(search),
      start: `${escapeLike(key)}%`,
      wordStart: `% ${escapeLike(key)}%`,
    });
    return query.orderBy(ORDERS.get(sort) ?? (key ? BEST_MATCH : { ...ORDERS.get('title') }));
  }

  /** By the filters of an address. */
  async filtered(
    search: string,
    { platform, genre, decade = '', sort }: QueryValues,
  ): Promise<SelectQueryBuilder<Game>> {
    const terms: Term[] = [];
    if (platform) terms.push(await this.terms.find(PLATFORM, { slug: platform }));
    if (genre) terms.push(await this.terms.find(GENRE, { slug: genre }));
    return this.select({
      search,
      terms,
      sort,
      decade: /^[12]\d\d0$/.test(decade) ? Number(decade) : undefined,
    });
  }

  byDeveloperOf({ id, developer }: Game): SelectQueryBuilder<Game> {
    return this.select({ sort: 'newest' }).andWhere(
      "game.developer = :developer AND game.developer <> '' AND game.id <> :id",
      { id, developer },
    );
  }

  /** The platforms or genres that have games, by name. */
  async counts(kind: string): Promise<CountedTerm[]> {
    const counts = await this.tagging.countsOfAll(this.content.name, kind);
    return counts.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  }
}
