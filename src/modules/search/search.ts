import { Injectable } from '@nestjs/common';
import {
  type Content,
  type ContentRef,
  ContentRegistry,
  fold,
  found,
  NotFound,
  Page,
  plainText,
  type Viewer,
} from '../../framework';
import { excerpted, highlighted, type Piece } from './highlight';
import { Matches, type Question } from './matches';
import { asTitleStart, type Criterion, literally, parseQuery, soughtIn } from './query';

const SUGGESTIONS = 8;

/** `label` is that of its type. */
export type Labelled = Content & { label: string };

export type Result = Labelled & { titlePieces: Piece[]; excerpt: Piece[] };

export interface Findings {
  results: Page<Result>;
  /** The types that have a match, whichever was chosen. */
  types: { name: string; label: string; count: number }[];
  total: number;
}

export interface Choice {
  type?: string;
  number: number;
  size: number;
}

@Injectable()
export class Search {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly matches: Matches,
  ) {}

  async find(viewer: Viewer, typed: string, { type, number, size }: Choice): Promise<Findings> {
    if (type) found(this.registry.typeNamed(type));
    const question = await this.questionOf(viewer, typed);
    const counts = question ? await this.matches.countByType(question) : new Map<string, number>();
    const types = this.registry.types
      .map(({ name, label }) => ({ name, label, count: counts.get(name) ?? 0 }))
      .filter(({ name, count }) => count > 0 || name === type)
      .sort((a, b) => b.count - a.count);
    const total = types.reduce((sum, { count }) => sum + count, 0);
    const chosen = type ? (counts.get(type) ?? 0) : total;
    const offset = (number - 1) * size;
    if (number > 1 && offset >= chosen) throw new NotFound();
    const refs =
      question && chosen > 0 ? await this.matches.best(question, { type, offset, limit: size }) : [];
    const sought = soughtIn(question?.criteria ?? []);
    const results = (await this.load(viewer, refs, { isWhole: true })).map((item) => resultOf(item, sought));
    return { results: new Page(results, number, chosen, size), types, total };
  }

  /** Items whose titles have what is typed so far. */
  async suggest(viewer: Viewer, typed: string): Promise<Labelled[]> {
    const question = await this.questionOf(viewer, typed);
    if (!question) return [];
    const criteria = asTitleStart(question.criteria);
    return this.load(viewer, await this.matches.best({ ...question, criteria }, { limit: SUGGESTIONS }));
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

  private async load(
    viewer: Viewer,
    refs: ContentRef[],
    options?: { isWhole: boolean },
  ): Promise<Labelled[]> {
    const contentOf = await this.registry.load(viewer, refs, options);
    return refs
      .flatMap((ref) => contentOf(ref) ?? [])
      .map((content) => ({ ...content, label: this.registry.typeNamed(content.type)?.label ?? '' }));
  }
}

function resultOf(item: Labelled, sought: Criterion[]): Result {
  const { title, html, summary, keywords = [] } = item;
  // What a writer folded away may be a spoiler too.
  const text = html ? plainText(html, ['details']) : summary;
  const excerpts = [text, keywords.join(' · ')].filter(Boolean).map((each) => excerpted(each, sought));
  const excerpt = excerpts.find((pieces) => pieces.some(({ isMatch }) => isMatch)) ?? excerpts[0] ?? [];
  return { ...item, titlePieces: highlighted(title, sought), excerpt };
}
