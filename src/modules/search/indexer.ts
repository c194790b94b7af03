import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import {
  chunked,
  type Content,
  ContentChanged,
  ContentErased,
  ContentMerged,
  ContentType,
  Extensions,
  Filing,
  foldedKey,
  On,
  plainText,
  type Term,
} from '../../framework';
import { Engine } from './engines/engine';
import { SearchEntry } from './entities/search-entry.entity';
import { documentOf, type Texts } from './tokens';
import { titleWordsOf, wordsIn } from './words';

export const ITEMS_IN_A_BATCH = 200;

type Indexed = Texts & { itemId: number; authorId: number | null };

/** Keeps the index true to the items' words, in the transaction that changes them. Who may see an item is no part of it. */
@Injectable()
export class Indexer {
  constructor(
    private readonly extensions: Extensions,
    private readonly filing: Filing,
    private readonly engine: Engine,
    @InjectRepository(SearchEntry) private readonly entries: Repository<SearchEntry>,
  ) {}

  /** With those of modules that are off, so that nothing is missing when one is turned on again. */
  get types(): ContentType[] {
    return this.extensions.instancesOf<ContentType>(ContentType);
  }

  @On(ContentChanged)
  async update({ type: name, ids }: ContentChanged): Promise<void> {
    const type = this.types.find((each) => each.name === name);
    if (!type) return;
    for (const some of chunked(ids, ITEMS_IN_A_BATCH)) {
      const items = await type.whole(type.all()).andWhereInIds(some).getMany();
      const termsOf = await this.filing.load(name, items);
      const indexed = items.map((item) => indexedOf(type, type.contentOf(item), termsOf(item)));
      if (indexed.length > 0) await this.store(name, indexed);
    }
  }

  @On(ContentErased)
  async forget({ type, ids }: ContentErased): Promise<void> {
    const entryIds = [...(await this.entryIdsOf(type, ids)).values()];
    if (entryIds.length === 0) return;
    await this.entries.delete(entryIds);
    await this.engine.remove(entryIds);
  }

  @On(ContentMerged)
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
    }));
    await this.entries
      .createQueryBuilder()
      .insert()
      .values(rows)
      .orUpdate(['authorId', 'titleKey', 'titleWords'], ['itemType', 'itemId'])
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

function indexedOf(type: ContentType, content: Content, terms: Term[]): Indexed {
  const { id: itemId, title, html, summary, keywords = [], author } = content;
  // It has an entry that nothing finds, so that it is not taken for missing.
  if (content.isRepeat) return { itemId, authorId: null, title: '', tags: [], others: [] };
  return {
    itemId,
    authorId: author?.id ?? null,
    // What is shown on another item's page borrows its title, from that item or from its own text.
    title: type.hasOwnPage ? title : '',
    tags: terms.map(({ name }) => name),
    others: [html ? plainText(html) : summary, ...keywords],
  };
}
