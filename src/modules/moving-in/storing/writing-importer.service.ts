import { setImmediate as letOthersRun } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { Markup, MAX_TITLE_LENGTH, type Phrase, phrase, Refusal } from '../../../framework';
import { EXCERPT_LENGTH } from '../../../framework/markup';
import { characterCount } from '../../../framework/text';
import type { Writing, WritingType } from '../../writing';
import { MAX_SOURCE_LENGTH } from '../reading/entries';
import { digestOf } from '../reading/values';
import { Bodies, type WrittenEntry } from './bodies.service';
import { fit } from './fit';
import { Ledger, type Placed } from './ledger.service';
import { DELETED_HERE, type Move, type Result } from './move';
import type { Home, WritingKind } from './writing-kind';
import { type Plan, stampOf, WritingStore } from './writing-store.service';

// No member has this id, so any of the staff may restore what arrives in the bin.
const NOBODY = 2 ** 31 - 1;
// A dry run renders only these, to say which of them the limits of Markdown will refuse.
const LENGTH_THAT_MAY_BE_REFUSED = 20_000;
const CHANGED_ON_BOTH: Result = {
  outcome: 'unchanged',
  problems: [phrase('It has changed both there and here since it was imported. It stays as it is here.')],
};

/** Takes in posts, pages, forum messages and comments. All that is slow is done here, before the transaction. */
@Injectable()
export class WritingImporter {
  constructor(
    private readonly markup: Markup,
    private readonly ledger: Ledger,
    private readonly store: WritingStore,
    private readonly bodies: Bodies,
  ) {}

  async take<Wanted extends WrittenEntry, Item extends Writing>(
    move: Move,
    entries: Wanted[],
    kind: WritingKind<Wanted, Item>,
  ): Promise<Result[]> {
    const placed = await this.ledger.load(move, entries.flatMap(idsIn));
    const homeOf = await kind.homesFor?.(move, entries, placed);
    const current = await this.currentOf(kind.content as WritingType, entries, placed);
    const planned: (Plan<Wanted, Item> | Result)[] = [];
    for (const entry of entries) {
      const home = homeOf && !placed(entry.id) ? homeOf(entry) : { columns: {} };
      planned.push(await this.plan(move, entry, kind, { placed, home, current }).catch(asResult));
      await letOthersRun();
    }
    const plans = planned.filter((each) => 'item' in each);
    const collisions = await this.store.store(move, plans, kind, placed);
    plans.forEach(({ problems }, index) => problems.push(...(collisions[index] ?? [])));
    return planned.map((each) =>
      'item' in each ? { outcome: each.isNew ? 'created' : 'updated', problems: each.problems } : each,
    );
  }

  private async currentOf(
    content: WritingType,
    entries: WrittenEntry[],
    placed: Placed,
  ): Promise<Map<number, Writing>> {
    const ids = entries.flatMap(({ id }) => placed(id)?.itemId ?? []);
    const items = ids.length > 0 ? await content.items.findBy({ id: In(ids) }) : [];
    return new Map(items.map((item) => [item.id, item]));
  }

  private async plan<Wanted extends WrittenEntry, Item extends Writing>(
    move: Move,
    entry: Wanted,
    kind: WritingKind<Wanted, Item>,
    { placed, home, current }: { placed: Placed; home: Home<Item>; current: Map<number, Writing> },
  ): Promise<Plan<Wanted, Item> | Result> {
    const before = placed(entry.id);
    const present = before?.itemType === kind.content.name ? current.get(before.itemId ?? 0) : undefined;
    if (before && !present) return DELETED_HERE;
    if (!('columns' in home)) return home;
    if (entry.text.length > MAX_SOURCE_LENGTH)
      return { why: phrase('Its text is over the limit of {max} characters.', { max: MAX_SOURCE_LENGTH }) };

    const problems: Phrase[] = [];
    const writerId = placed(entry.author)?.itemId ?? undefined;
    const body = await this.bodies.of(move, entry, writerId, problems);
    const fingerprint = digestOf({ ...entry, line: 0, text: '', problems: [] }, body);
    if (before?.fingerprint === fingerprint) return { outcome: 'unchanged' };
    if (present && before?.stamp !== stampOf(present)) return CHANGED_ON_BOTH;

    if (characterCount(body.markdown) > kind.maxLength)
      problems.push(
        phrase('It arrived whole, but an edit has to shorten it to {max} characters.', {
          max: kind.maxLength,
        }),
      );
    const title = fit(body.title, MAX_TITLE_LENGTH, entry.kind === 'reply' ? [] : problems);
    const item = {
      ...(present ?? kind.content.items.create()),
      ...(await this.writtenOf(move, entry, body.markdown, problems)),
      authorId: writerId ?? null,
      version: (present?.version ?? 0) + 1,
      ...home.columns,
      ...kind.columnsOf?.(entry, title, body.markdown),
    } as Item;
    return { entry, item, isNew: !before, title, body, writerId, problems, fingerprint, before };
  }

  private async writtenOf(
    move: Move,
    entry: WrittenEntry,
    body: string,
    problems: Phrase[],
  ): Promise<Partial<Writing>> {
    const isNeeded = !move.isDryRun || body.length > LENGTH_THAT_MAY_BE_REFUSED;
    const rendered = isNeeded ? await this.markup.render(body) : undefined;
    const summary = 'excerpt' in entry ? fit(entry.excerpt, EXCERPT_LENGTH, problems) : '';
    const [now, isBinned] = [Date.now(), entry.state === 'binned'];
    if (entry.date === undefined)
      problems.push(phrase('It has no date that can be read, so it is dated today.'));
    const createdAt = Math.min(entry.date ?? now, now);
    return {
      body,
      html: rendered?.html,
      excerpt: summary || rendered?.excerpt,
      standing: entry.state === 'binned' ? 'shown' : entry.state,
      createdAt: new Date(createdAt),
      updatedAt: new Date(Math.min(Math.max(entry.updated ?? createdAt, createdAt), now)),
      deletedAt: isBinned ? new Date(now) : null,
      deletedById: isBinned ? NOBODY : null,
    };
  }
}

function idsIn(entry: WrittenEntry): (string | undefined)[] {
  const { id, author, parent, answers } = entry as Partial<
    Record<'id' | 'author' | 'parent' | 'answers', string>
  >;
  return [id, author, parent, answers];
}

/** The Markdown pipeline refuses a text that is out of all proportion. */
function asResult(error: unknown): Result {
  if (error instanceof Refusal) return { why: error.reason };
  throw error;
}
