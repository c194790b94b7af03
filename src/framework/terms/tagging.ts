import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository, type SelectQueryBuilder } from 'typeorm';
import { QueryCache } from '../cache/query-cache';
import { withoutIdleJoins } from '../patches/typeorm-idle-joins';
import { ContentErased, ContentMerged } from '../content/content-events';
import type { ContentRef } from '../content/content-type';
import { itemColumnsOf } from '../content/item-ref';
import { groupBy, insertMissing } from '../database/queries';
import { OnEvent } from '../features/events';
import { TermLink } from './term-link.entity';
import { Term } from './term.entity';

export type CountedTerm = Pick<Term, 'id' | 'name' | 'slug'> & { count: number };

/** Gives the terms that an item has, of one kind or of all, from what was loaded for a whole page. */
export type TermsOf = (item: { id: number }, kind?: string) => Term[];

/** Which items are filed under which terms. */
@Injectable()
export class Tagging {
  constructor(
    private readonly cache: QueryCache,
    @InjectRepository(TermLink) private readonly links: Repository<TermLink>,
  ) {}

  /** Replaces all the terms of the item. */
  async file(item: ContentRef, terms: Term[]): Promise<void> {
    await this.links.delete(itemColumnsOf(item));
    await this.add(terms.map((term) => ({ item, term })));
  }

  async add(pairs: { item: ContentRef; term: Pick<Term, 'id'> }[]): Promise<void> {
    await insertMissing(
      this.links,
      pairs.map(({ item, term }) => ({ ...itemColumnsOf(item), termId: term.id })),
    );
  }

  async load(itemType: string, items: { id: number }[]): Promise<TermsOf> {
    const query = this.links
      .createQueryBuilder('link')
      .innerJoinAndSelect('link.term', 'term')
      .where({ itemType, itemId: In(items.map(({ id }) => id)) })
      .orderBy('term.nameKey');
    const byItem = groupBy(items.length > 0 ? await query.getMany() : [], (link) => link.itemId);
    return ({ id }, kind) =>
      (byItem.get(id) ?? []).flatMap(({ term }) => (term && (!kind || term.kind === kind) ? term : []));
  }

  whereFiledUnder<Item extends object>(
    query: SelectQueryBuilder<Item>,
    itemType: string,
    { id }: Term,
  ): SelectQueryBuilder<Item> {
    return query.andWhere(
      `${query.alias}.id IN (SELECT itemId FROM term_links WHERE termId = :term${id} AND itemType = :filedType)`,
      { [`term${id}`]: id, filedType: itemType },
    );
  }

  /** The terms in use among the items of `query`, the most used first. A term of hidden items alone is absent. */
  counts(
    query: SelectQueryBuilder<object>,
    itemType: string,
    kind: string,
    limit?: number,
  ): Promise<CountedTerm[]> {
    return this.cache.raw(
      withoutIdleJoins(
        query
          // The pluses make SQLite start with the items, and not with the links of every item of the type.
          .innerJoin(TermLink, 'link', `link.itemType = :itemType AND link.itemId = +${query.alias}.id`, {
            itemType,
          })
          .innerJoin(Term, 'term', 'term.id = +link.termId AND term.kind = :kind', { kind })
          .select(['term.id AS id', 'term.name AS name', 'term.slug AS slug', 'COUNT(*) AS count'])
          .groupBy('term.id, term.name, term.slug')
          .orderBy({ count: 'DESC', slug: 'ASC' })
          .limit(limit),
      ),
    );
  }

  /** The same for a type whose every item is public. It reads no item, and so stays quick for a million. */
  countsOfAll(itemType: string, kind: string): Promise<CountedTerm[]> {
    const count = '(SELECT COUNT(*) FROM term_links WHERE termId = term.id AND itemType = :itemType)';
    const query = this.links.manager
      .createQueryBuilder(Term, 'term')
      .select(['term.id AS id', 'term.name AS name', 'term.slug AS slug', `${count} AS count`])
      .where('term.kind = :kind', { itemType, kind });
    return this.cache.raw<CountedTerm>(query).then((terms) => terms.filter((term) => term.count > 0));
  }

  @OnEvent(ContentErased, { inTransaction: true })
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.links.delete({ itemType: type, itemId: In(ids) });
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    const links = await this.links.findBy(itemColumnsOf(from));
    await this.add(links.map(({ termId }) => ({ item: into, term: { id: termId } })));
    await this.forget(new ContentErased(from.type, [from.id]));
  }
}
