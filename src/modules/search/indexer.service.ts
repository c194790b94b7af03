import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import {
  type Content,
  ContentChanged,
  ContentErased,
  ContentMerged,
  ContentType,
  Extensions,
  Job,
  Jobs,
  OnEvent,
  Subjects,
  Tagging,
  type Term,
} from '../../framework';
import { plainText } from '../../framework/markup';
import { foldedKey } from '../../framework/text';
import { Engine } from './engines/engine';
import { SearchEntry } from './entities/search-entry.entity';
import { KeywordsChanged } from './keyword-source';
import { Keywords } from './keywords.service';
import { documentOf, EDITION, type Texts } from './tokens';
import { titleWordsOf, wordsIn } from './words';

export const INDEX_LATER = new Job<{ type: string; ids: number[] }>('search.index');

type Indexed = Texts & { itemId: number; authorId: number | null };

/**
 * Keeps the index true to the items' words: in the transaction that changes them, or for very many in a job.
 * Who may see an item is no part of it, so nothing that was hidden is found meanwhile.
 */
@Injectable()
export class Indexer {
  constructor(
    private readonly extensions: Extensions,
    private readonly tagging: Tagging,
    private readonly subjects: Subjects,
    private readonly keywords: Keywords,
    private readonly jobs: Jobs,
    private readonly engine: Engine,
    @InjectRepository(SearchEntry) private readonly entries: Repository<SearchEntry>,
  ) {}

  /** With those of modules that are off, so that nothing is missing when one is turned on again. */
  get types(): ContentType[] {
    return this.extensions.instancesOf<ContentType>(ContentType);
  }

  typeNamed(name: string): ContentType | undefined {
    return this.types.find((each) => each.name === name);
  }

  @OnEvent(ContentChanged, { inTransaction: true })
  async update({ type: name, ids, isBulk }: ContentChanged): Promise<void> {
    const type = this.typeNamed(name);
    if (!type || ids.length === 0) return;
    if (isBulk) return this.jobs.add(INDEX_LATER, { type: name, ids });
    const items = await type.whole(type.all()).andWhereInIds(ids).getMany();
    if (items.length === 0) return;
    const [termsOf, keywordsOf] = [await this.tagging.load(name, items), await this.keywords.load(type, ids)];
    const indexed = items.map((item) =>
      indexedOf(type, type.contentOf(item), termsOf(item), keywordsOf(item.id)),
    );
    await this.store(name, indexed);
    // What is about a game is found by its title, for as long as everyone may see that.
    if (this.keywords.isSubject(type))
      for (const change of await this.subjects.changesAbout(name, ids)) await this.update(change);
  }

  @OnEvent(KeywordsChanged, { inTransaction: true })
  async followKeywords({ type, ids }: KeywordsChanged): Promise<void> {
    await this.update(new ContentChanged(type, ids));
  }

  @OnEvent(ContentErased, { inTransaction: true })
  async forget({ type, ids }: ContentErased): Promise<void> {
    const entryIds = [...(await this.entryIdsOf(type, ids)).values()];
    if (entryIds.length === 0) return;
    await this.entries.delete(entryIds);
    await this.engine.remove(entryIds);
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    await this.forget(new ContentErased(from.type, [from.id]));
    await this.update(new ContentChanged(into.type, [into.id]));
  }

  private async store(itemType: string, items: Indexed[]): Promise<void> {
    const rows = items.map(({ itemId, authorId, title }) => ({
      itemType,
      itemId,
      authorId,
      titleKey: foldedKey(title),
      titleWords: titleWordsOf(wordsIn(title)),
      edition: EDITION,
    }));
    await this.entries
      .createQueryBuilder()
      .insert()
      .values(rows)
      .orUpdate(['authorId', 'titleKey', 'titleWords', 'edition'], ['itemType', 'itemId'])
      .updateEntity(false)
      .execute();
    const entryIds = await this.entryIdsOf(
      itemType,
      items.map(({ itemId }) => itemId),
    );
    await this.engine.store(items.map((item) => [entryIds.get(item.itemId) ?? 0, documentOf(item)]));
  }

  private async entryIdsOf(itemType: string, itemIds: number[]): Promise<Map<number, number>> {
    const entries = await this.entries.find({
      select: { id: true, itemId: true },
      where: { itemType, itemId: In(itemIds) },
    });
    return new Map(entries.map(({ id, itemId }) => [itemId, id]));
  }
}

function indexedOf(type: ContentType, content: Content, terms: Term[], attached: string[]): Indexed {
  const { id: itemId, title, html, summary, keywords = [], author } = content;
  // It has an entry that nothing finds, so that it is not taken for missing.
  if (content.isRepeat) return { itemId, authorId: null, title: '', tags: [], others: [] };
  return {
    itemId,
    authorId: author?.id ?? null,
    // What is shown on another item's page borrows its title, from that item or from its own text.
    title: type.hasOwnPage ? title : '',
    tags: terms.map(({ name }) => name),
    others: [html ? plainText(html) : summary, ...keywords, ...attached],
  };
}
