import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import {
  type Content,
  ContentErased,
  ContentMerged,
  type ContentRef,
  ContentRegistry,
  insertMissing,
  isGuest,
  OnEvent,
  type Page,
  Paginator,
  type Viewer,
} from '../../framework';
import { itemColumnsOf, itemOf } from '../../framework/content';
import { Watch } from './entities/watch.entity';
import { Preferences } from './preferences.service';

@Injectable()
export class Watches {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly paginator: Paginator,
    private readonly preferences: Preferences,
    @InjectRepository(Watch) private readonly watches: Repository<Watch>,
  ) {}

  async isWatching(viewer: Viewer, item: ContentRef): Promise<boolean> {
    if (isGuest(viewer)) return false;
    return this.watches.existsBy({ memberId: viewer.id, ...itemColumnsOf(item) });
  }

  async watch(memberId: number, item: ContentRef): Promise<void> {
    await insertMissing(this.watches, [{ memberId, ...itemColumnsOf(item) }]);
  }

  /** Unless the member has turned that off. */
  async watchOnReply(memberId: number, item: ContentRef): Promise<void> {
    if (await this.watches.existsBy({ memberId, ...itemColumnsOf(item) })) return;
    if ((await this.preferences.of(memberId)).watchesOnReply) await this.watch(memberId, item);
  }

  /** Whoever watches the one item now watches the other too. */
  async copy(from: ContentRef, to: ContentRef): Promise<void> {
    const memberIds = await this.watcherIdsOf([from]);
    await insertMissing(
      this.watches,
      memberIds.map((memberId) => ({ memberId, ...itemColumnsOf(to) })),
    );
  }

  async stopWatching(memberId: number, item: ContentRef): Promise<void> {
    await this.watches.delete({ memberId, ...itemColumnsOf(item) });
  }

  async watcherIdsOf(refs: ContentRef[]): Promise<number[]> {
    if (refs.length === 0) return [];
    const watches = await this.watches.findBy(refs.map(itemColumnsOf));
    return watches.map(({ memberId }) => memberId);
  }

  async pageOf(viewer: Viewer, number: number): Promise<Page<Content>> {
    const query = this.registry.whereRefersTo(
      this.watches.createQueryBuilder('watch').where({ memberId: viewer.id }).orderBy('watch.id', 'DESC'),
      { type: 'watch.itemType', id: 'watch.itemId' },
      (type) => type.visibleTo(viewer),
    );
    const page = await this.paginator.page(query, number, 30);
    const refs = page.items.map(itemOf);
    const contentOf = await this.registry.load(viewer, refs);
    return page.withItems(refs.flatMap((ref) => contentOf(ref) ?? []));
  }

  @OnEvent(ContentErased)
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.watches.delete({ itemType: type, itemId: In(ids) });
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    await this.copy(from, into);
    await this.forget(new ContentErased(from.type, [from.id]));
  }
}
