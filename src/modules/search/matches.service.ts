import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { chunked, type ContentRef, ContentRegistry, Extensions, type Viewer } from '../../framework';
import { SubjectNames } from '../../framework/content';
import { escapeLike } from '../../framework/database';
import { foldedKey } from '../../framework/text';
import { BLOCK, Engine, type EntryQuery } from './engines/engine';
import { SearchEntry } from './entities/search-entry.entity';
import { type Criterion, inTitle, soughtIn, variantsOf } from './query';
import { type Alternatives, sequenceOf } from './tokens';

const ITEM = { type: 'entry.itemType', id: 'entry.itemId' };

/** If `isPartial`, there are more, and `refs` ends with the first of those. */
export interface Matched {
  refs: ContentRef[];
  isPartial: boolean;
}

/** What is asked of the index. Without criteria it is asked for a title of only signs, such as `!!!`. */
export interface Question {
  viewer: Viewer;
  typed: string;
  criteria: Criterion[];
}

/** The entries that answer a question, among those in the viewer's lists. */
@Injectable()
export class Matches {
  /** Sorting titles takes a look at each, and a large catalogue has a common word in very many. */
  readonly mostTitlesSorted: number = 1000;

  constructor(
    private readonly registry: ContentRegistry,
    private readonly extensions: Extensions,
    private readonly engine: Engine,
    @InjectRepository(SearchEntry) private readonly entries: Repository<SearchEntry>,
  ) {}

  /** At least the first `count`: titles that have all the words, and then the rest. */
  async best(question: Question, count: number, type?: string): Promise<Matched> {
    const reach = Math.ceil(count / BLOCK) * BLOCK;
    const hasWords = soughtIn(question.criteria).length > 0;
    const titles = hasWords ? await this.inTitles(question, reach + 1, type) : [];
    const others = titles.length > reach ? [] : await this.anywhere(question, reach + 1, type);
    const refs = new Map([...titles, ...others].map((ref) => [`${ref.type} ${ref.id}`, ref]));
    return { refs: [...refs.values()].slice(0, reach + 1), isPartial: refs.size > reach };
  }

  /** The exact title comes first, and then the shorter before the longer. */
  async inTitles(question: Question, limit: number, type?: string): Promise<ContentRef[]> {
    const { typed, criteria } = question;
    const sought = inTitle(criteria);
    const ids = await this.someIdsWith(requiredIn(sought));
    if (ids?.length === 0) return [];
    const exactness = '1 + (entry.titleKey = :typedKey) + 2 * (entry.itemType IN (:...subjectTypes))';
    const query = (await this.filtered({ ...question, criteria: sought }, type))
      .addSelect(
        `CASE WHEN REPLACE(entry.titleWords, ' ', '') = :typedLetters THEN ${exactness} ELSE 0 END`,
        'exactness',
      )
      .addSelect('LENGTH(entry.titleWords)', 'titleLength')
      .setParameters({
        typedKey: foldedKey(typed),
        typedLetters: soughtIn(criteria)
          .flatMap(({ words }) => words)
          .join(''),
        // A game comes before the posts and topics that are named after it.
        subjectTypes: ['', ...this.extensions.instancesOf(SubjectNames).map((names) => names.type)],
      })
      .orderBy({ exactness: 'DESC', titleLength: 'ASC', 'entry.id': 'DESC' });
    // Where some titles are left out, the exact one must not be.
    const orExact = ids?.length === this.mostTitlesSorted ? 'OR entry.titleKey = :typedKey' : '';
    if (ids) query.andWhere(`(entry.id IN (:...ids) ${orExact})`, { ids });
    return query.limit(limit).getRawMany();
  }

  /** Whether the viewer knows an item whose title is just what was typed. */
  async isTitle(viewer: Viewer, typed: string): Promise<boolean> {
    return (await this.filtered({ viewer, typed, criteria: [] })).getExists();
  }

  /** In the engine's order, but within each block a title with some of the words goes ahead. */
  private async anywhere(question: Question, limit: number, type?: string): Promise<ContentRef[]> {
    const query = (await this.filtered(question, type)).addSelect('entry.titleWords', 'title');
    const required = requiredIn(question.criteria);
    const rows: (ContentRef & { title: string })[] = await (required.length > 0
      ? this.engine.best(query, required, limit)
      : query.orderBy('entry.id', 'DESC').limit(limit).getRawMany());
    const sought = soughtIn(question.criteria).map(
      ({ words, isPrefix }) => ` ${words.join(' ')}${isPrefix ? '' : ' '}`,
    );
    const scored = rows.map(({ type, id, title }) => ({
      type,
      id,
      hits: sought.filter((words) => title.includes(words)).length,
    }));
    return chunked(scored, BLOCK).flatMap((block) => block.sort((a, b) => b.hits - a.hits));
  }

  /** Nothing where nothing is required. */
  private async someIdsWith(required: Alternatives[]): Promise<number[] | undefined> {
    if (required.length === 0) return undefined;
    const query = this.entries.createQueryBuilder('entry').select('entry.id', 'id');
    const rows = await this.engine
      .require(query, required)
      .limit(this.mostTitlesSorted)
      .getRawMany<{ id: number }>();
    return rows.map(({ id }) => id);
  }

  /** The entries that pass all of the question but its required words. */
  private async filtered({ viewer, typed, criteria }: Question, only?: string): Promise<EntryQuery> {
    const query = this.entries
      .createQueryBuilder('entry')
      .select('entry.itemType', 'type')
      .addSelect('entry.itemId', 'id');
    if (criteria.length === 0) query.where('entry.titleKey = :typedKey', { typedKey: foldedKey(typed) });
    const excluded = alternativesOf(criteria.filter(({ isExcluded }) => isExcluded)).flat();
    if (excluded.length > 0) this.engine.exclude(query, excluded);
    criteria
      .filter(({ field }) => field === 'author')
      .forEach((author, index) => whereBy(query, author, index));
    return query.andWhere(...(await this.registry.isListedFor(viewer, ITEM, only)));
  }
}

const requiredIn = (criteria: Criterion[]): Alternatives[] =>
  alternativesOf(criteria.filter(({ isExcluded }) => !isExcluded));

function alternativesOf(criteria: Criterion[]): Alternatives[] {
  return criteria.flatMap(({ field, isPrefix, ...sought }) => {
    if (field === 'author') return [];
    const variants = field === 'tag' ? [sought.words] : variantsOf(sought);
    return [variants.map((words) => sequenceOf(field, { words, isPrefix }))];
  });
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
