import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import {
  type ContentRef,
  ContentRegistry,
  escapeLike,
  Extensions,
  foldedKey,
  QueryCache,
  SubjectNames,
  type Viewer,
} from '../../framework';
import { Engine, type EntryQuery } from './engines/engine';
import { SearchEntry } from './entities/search-entry.entity';
import { type Criterion, soughtIn } from './query';
import { type Sequence, sequenceOf } from './tokens';
import { titleWordsOf } from './words';

/** What is asked of the index. Without criteria it is asked for a title of only signs, such as `!!!`. */
export interface Question {
  viewer: Viewer;
  typed: string;
  criteria: Criterion[];
}

/** The entries that answer a question, among those in the viewer's lists. */
@Injectable()
export class Matches {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly extensions: Extensions,
    private readonly cache: QueryCache,
    private readonly engine: Engine,
    @InjectRepository(SearchEntry) private readonly entries: Repository<SearchEntry>,
  ) {}

  async countByType(question: Question): Promise<Map<string, number>> {
    const { query } = this.answering(question);
    const rows = await this.cache.raw<{ type: string; total: number }>(
      query.select('entry.itemType', 'type').addSelect('COUNT(*)', 'total').groupBy('entry.itemType'),
    );
    return new Map(rows.map(({ type, total }) => [type, total]));
  }

  best(question: Question, part: { type?: string; offset?: number; limit: number }): Promise<ContentRef[]> {
    const { query, relevance } = this.answering(question, part.type);
    query.select('entry.itemType', 'type').addSelect('entry.itemId', 'id');
    const scores = [...this.titleScores(query, question), ...(relevance ? [relevance] : []), 'entry.id'];
    scores.forEach((score, index) =>
      query.addSelect(score, `score${index}`).addOrderBy(`score${index}`, 'DESC'),
    );
    return this.cache.raw(query.offset(part.offset).limit(part.limit));
  }

  /** Whether the viewer knows an item whose title is just what was typed. */
  isTitle(viewer: Viewer, typed: string): Promise<boolean> {
    return this.answering({ viewer, typed, criteria: [] }).query.getExists();
  }

  private answering(
    { viewer, typed, criteria }: Question,
    only?: string,
  ): { query: EntryQuery; relevance?: string } {
    const query = this.entries.createQueryBuilder('entry');
    if (criteria.length === 0) query.where('entry.titleKey = :typedKey', { typedKey: foldedKey(typed) });
    const required = sequencesOf(criteria.filter(({ isExcluded }) => !isExcluded));
    const excluded = sequencesOf(criteria.filter(({ isExcluded }) => isExcluded));
    const relevance = required.length > 0 ? this.engine.require(query, required) : undefined;
    if (excluded.length > 0) this.engine.exclude(query, excluded);
    criteria
      .filter(({ field }) => field === 'author')
      .forEach((author, index) => whereBy(query, author, index));
    this.registry.whereRefersTo(query, { type: 'entry.itemType', id: 'entry.itemId' }, (type) =>
      only && type.name !== only ? undefined : type.listedFor(viewer),
    );
    return { query, relevance };
  }

  /** The exact title comes first, then titles with more of the words, and among those the shorter. */
  private titleScores(query: EntryQuery, { typed, criteria }: Question): string[] {
    const sought = soughtIn(criteria);
    if (sought.length === 0) return [];
    const hits = sought.map(({ words, isPrefix }, index) => {
      query.setParameter(`sought${index}`, `% ${words.join(' ')}${isPrefix ? '' : ' '}%`);
      return `(entry.titleWords LIKE :sought${index})`;
    });
    query.setParameters({
      typedKey: foldedKey(typed),
      typedWords: titleWordsOf(sought.flatMap(({ words }) => words)),
      // A game comes before the posts and topics that are named after it.
      subjectTypes: ['', ...this.extensions.instancesOf(SubjectNames).map(({ type }) => type)],
    });
    const exactness = '1 + (entry.titleKey = :typedKey) + 2 * (entry.itemType IN (:...subjectTypes))';
    return [
      `CASE WHEN entry.titleWords = :typedWords THEN ${exactness} ELSE 0 END`,
      hits.join(' + '),
      `CASE WHEN ${hits.join(' OR ')} THEN -LENGTH(entry.titleWords) ELSE 0 END`,
    ];
  }
}

function sequencesOf(criteria: Criterion[]): Sequence[] {
  return criteria.flatMap((criterion) =>
    criterion.field === 'author' ? [] : sequenceOf(criterion.field, criterion),
  );
}

function whereBy(query: EntryQuery, { text, isPrefix, isExcluded }: Criterion, index: number): void {
  const isNamed = ['usernameKey', 'displayNameKey'].map(
    (column) => `${column} LIKE :writer${index} ESCAPE '!'`,
  );
  const members = `(SELECT id FROM members WHERE ${isNamed.join(' OR ')})`;
  query.andWhere(
    isExcluded ? `COALESCE(entry.authorId, 0) NOT IN ${members}` : `entry.authorId IN ${members}`,
    {
      [`writer${index}`]: escapeLike(text.replace(/^@/, '')) + (isPrefix ? '%' : ''),
    },
  );
}
