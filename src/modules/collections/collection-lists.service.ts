import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type OrderByCondition, Repository, type SelectQueryBuilder } from 'typeorm';
import { QueryCache, type QueryValues, Term } from '../../framework';
import { whereContains } from '../../framework/database';
import { GENRE, searchWordsOf } from '../games';
import { Copy, FORMATS } from './entities/copy.entity';
import { CollectionEntry, type Status } from './entities/entry.entity';
import { CollectionEntries } from './entries.service';

const BY_TITLE: OrderByCondition = { 'COALESCE(game.sortKey, unmatched.sortKey)': 'ASC', 'entry.id': 'ASC' };

// Both databases put NULL last in a descending order.
const ORDERS = new Map<string, OrderByCondition>([
  ['added', { 'entry.createdAt': 'DESC', 'entry.id': 'DESC' }],
  ['released', { 'COALESCE(game.releaseDate, unmatched.releaseDate)': 'DESC', ...BY_TITLE }],
  ['hours', { 'entry.minutes': 'DESC', ...BY_TITLE }],
  ['finished', { 'entry.finishedOn': 'DESC', ...BY_TITLE }],
]);

const hasCopy = (condition: string): string =>
  `EXISTS (SELECT 1 FROM copies WHERE copies.entryId = entry.id ${condition})`;

const GENRE_LINKS = `link.itemType = 'game' AND link.itemId = entry.gameId`;

interface Tally<Name = string> {
  name: Name;
  count: number;
}

type GenreTally = Tally & { slug: string };

/** One member's collection, narrowed and counted. The caller has checked that the viewer may see it. */
@Injectable()
export class CollectionLists {
  constructor(
    private readonly collection: CollectionEntries,
    private readonly cache: QueryCache,
    @InjectRepository(CollectionEntry) private readonly entries: Repository<CollectionEntry>,
    @InjectRepository(Copy) private readonly copies: Repository<Copy>,
  ) {}

  /** By the filters of an address. */
  filtered(memberId: number, search = '', filters: QueryValues = {}): SelectQueryBuilder<CollectionEntry> {
    const { status, platform, genre, only, sort = '' } = filters;
    const words = searchWordsOf(search);
    const query = whereContains(
      this.collection.of(memberId),
      ['game.searchKey', 'unmatched.searchKey'],
      words,
    );
    if (status) query.andWhere('entry.status = :status', { status });
    if (platform) query.andWhere(hasCopy('AND copies.platform = :platform'), { platform });
    if (genre)
      query.andWhere(
        `EXISTS (SELECT 1 FROM term_links link JOIN terms term ON term.id = link.termId WHERE ${GENRE_LINKS} AND term.kind = :kind AND term.slug = :genre)`,
        { genre, kind: GENRE },
      );
    if (only === 'owned') query.andWhere(hasCopy(''));
    if (only === 'unmatched') query.andWhere('entry.gameId IS NULL');
    if (FORMATS.some((format) => format === only))
      query.andWhere(hasCopy('AND copies.format = :only'), { only });
    return query.orderBy({ ...(ORDERS.get(sort) ?? BY_TITLE) });
  }

  statuses(memberId: number): Promise<Tally<Status | null>[]> {
    return this.cache.raw(
      this.entries
        .createQueryBuilder('entry')
        .select(['entry.status AS name', 'COUNT(*) AS count'])
        .where({ memberId })
        .groupBy('entry.status'),
    );
  }

  /** Of copies, the commonest first. */
  platforms(ownerId: number): Promise<Tally[]> {
    return this.cache.raw(
      this.copies
        .createQueryBuilder('copy')
        .select(['copy.platform AS name', 'COUNT(*) AS count'])
        .where("copy.ownerId = :ownerId AND copy.platform <> ''", { ownerId })
        .groupBy('copy.platform')
        .orderBy({ count: 'DESC', name: 'ASC' }),
    );
  }

  async genres(memberId: number): Promise<GenreTally[]> {
    // With inner joins SQLite would start from the links of the whole catalogue.
    const counts = await this.cache.raw<GenreTally>(
      this.entries
        .createQueryBuilder('entry')
        .leftJoin('term_links', 'link', GENRE_LINKS)
        .leftJoin(Term, 'term', 'term.id = link.termId AND term.kind = :kind', { kind: GENRE })
        .select(['term.name AS name', 'term.slug AS slug', 'COUNT(term.id) AS count'])
        .where({ memberId })
        .groupBy('term.id, term.name, term.slug')
        .orderBy({ count: 'DESC', slug: 'ASC' }),
    );
    return counts.filter(({ count }) => count > 0);
  }
}
