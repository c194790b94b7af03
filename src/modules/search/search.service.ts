import { Injectable } from '@nestjs/common';
import {
  type Content,
  type ContentRef,
  ContentRegistry,
  Database,
  fold,
  found,
  groupBy,
  NotFound,
  Page,
  type Viewer,
} from '../../framework';
import { manyOfEach } from '../../framework/database';
import { plainText } from '../../framework/markup';
import { excerpted, highlighted, type Piece } from './highlight';
import { Keywords } from './keywords.service';
import { type Matched, Matches, type Question } from './matches.service';
import { type Criterion, literally, parseQuery, soughtIn, unfinished } from './query';

const SUGGESTIONS = 8;
const NOTHING: Matched = { refs: [], isPartial: false };

/** `label` is that of its type. */
export type Labelled = Content & { label: string };

export type Result = Labelled & { titlePieces: Piece[]; excerpt: Piece[] };

export interface Findings {
  results: Page<Result>;
  /** There are more than `results.total` says, which then only reaches past this page. */
  isPartial: boolean;
  /** The types that have a match, whichever was chosen. Where there are too many to count, every type. */
  types: { name: string; label: string; count?: number }[];
  total?: number;
}

export interface Choice {
  type?: string;
  number: number;
  size: number;
}

@Injectable()
export class Search {
  constructor(
    private readonly database: Database,
    private readonly registry: ContentRegistry,
    private readonly matches: Matches,
    private readonly keywords: Keywords,
  ) {}

  async find(viewer: Viewer, typed: string, { type, number, size }: Choice): Promise<Findings> {
    if (type) found(this.registry.typeNamed(type));
    const question = await this.questionOf(viewer, typed);
    const all = question ? await this.matches.best(question, type ? 1 : number * size) : NOTHING;
    const { refs, isPartial } =
      question && type && all.isPartial
        ? await this.matches.best(question, number * size, type)
        : { ...all, refs: all.refs.filter((ref) => !type || ref.type === type) };
    const onPage = refs.slice((number - 1) * size, number * size);
    if (number > 1 && onPage.length === 0) throw new NotFound();
    const sought = soughtIn(question?.criteria ?? []);
    const results = await this.resultsOf(await this.load(viewer, onPage, { isWhole: true }), sought);
    return { results: new Page(results, number, refs.length, size), isPartial, ...this.countsOf(all, type) };
  }

  /** Items whose titles have what is typed so far. */
  async suggest(viewer: Viewer, typed: string): Promise<Labelled[]> {
    const question = await this.questionOf(viewer, typed);
    if (!question) return [];
    const criteria = unfinished(question.criteria);
    return this.load(viewer, await this.matches.inTitles({ ...question, criteria }, SUGGESTIONS));
  }

  /** One that shows none of the words was found by its keywords, such as its game, and then shows those. */
  private async resultsOf(items: Labelled[], sought: Criterion[]): Promise<Result[]> {
    const results = items.map((item) => resultOf(item, sought));
    const unexplained = results.filter(({ titlePieces, excerpt }) => !hasMatch([...titlePieces, ...excerpt]));
    for (const [name, some] of groupBy(sought.length > 0 ? unexplained : [], ({ type }) => type)) {
      const ids = some.map(({ id }) => id);
      const type = found(this.registry.typeNamed(name));
      const keywordsOf = await this.keywords.load(type, ids, { isForShowing: true });
      for (const result of some) {
        const excerpt = excerpted(keywordsOf(result.id).join(' · '), sought);
        if (hasMatch(excerpt)) result.excerpt = excerpt;
      }
    }
    return results;
  }

  private countsOf({ refs, isPartial }: Matched, chosen?: string): Pick<Findings, 'types' | 'total'> {
    const types = this.registry.types.map(({ name, label }) => ({ name, label }));
    if (isPartial) return { types };
    const counted = types
      .map((type) => ({ ...type, count: refs.filter((ref) => ref.type === type.name).length }))
      .filter(({ name, count }) => count > 0 || name === chosen);
    return { types: counted.sort((a, b) => b.count - a.count), total: refs.length };
  }

  /** Gives nothing for a query that names nothing to look for. */
  private async questionOf(viewer: Viewer, typed: string): Promise<Question | undefined> {
    if (!fold(typed)) return undefined;
    const criteria = parseQuery(typed);
    const isPlain =
      criteria.length > 0 && criteria.every(({ field, isExcluded }) => field === 'text' && !isExcluded);
    // There are games called `Tag: The Power of Paint` and `Guilty Gear Xrd -Sign-`.
    if (!isPlain && (await this.matches.isTitle(viewer, typed)))
      return { viewer, typed, criteria: literally(typed) };
    return criteria.some(({ isExcluded }) => !isExcluded) ? { viewer, typed, criteria } : undefined;
  }

  /** The results may be of every type, and still take one statement. */
  private async load(viewer: Viewer, refs: ContentRef[], { isWhole = false } = {}): Promise<Labelled[]> {
    const refsOf = groupBy(refs, ({ type }) => type);
    const types = this.registry.types.filter(({ name }) => refsOf.has(name));
    const queries = types.map((type) => {
      const query = type.visibleTo(viewer).andWhereInIds(refsOf.get(type.name)?.map(({ id }) => id));
      return isWhole ? type.whole(query) : query;
    });
    const itemsOfEach = await manyOfEach(this.database, queries);
    const loaded = types.flatMap((type, index) =>
      (itemsOfEach[index] ?? []).map((item) => ({ ...type.contentOf(item), label: type.label })),
    );
    return refs.flatMap((ref) => loaded.find(({ type, id }) => type === ref.type && id === ref.id) ?? []);
  }
}

const hasMatch = (pieces: Piece[]): boolean => pieces.some(({ isMatch }) => isMatch);

function resultOf(item: Labelled, sought: Criterion[]): Result {
  const { title, html, summary, keywords = [] } = item;
  // What a writer folded away may be a spoiler too.
  const text = html ? plainText(html, ['details']) : summary;
  const excerpts = [text, keywords.join(' · ')].filter(Boolean).map((each) => excerpted(each, sought));
  const excerpt = excerpts.find(hasMatch) ?? excerpts[0] ?? [];
  return { ...item, titlePieces: highlighted(title, sought), excerpt };
}
