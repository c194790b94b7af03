import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import {
  chunked,
  ContentErased,
  ContentMerged,
  ContentRegistry,
  OnEvent,
  type Viewer,
} from '../../../framework';
import { itemColumnsOf, itemOf } from '../../../framework/content';
import { FindsMoved } from '../../../framework/http';
import { commentsPath } from '../../comments';
import { feedPath } from '../../feeds';
import { OldAddress } from '../entities/old-address.entity';
import { digestOf } from '../reading/values';
import { readingsOf } from './address';
import { listsAt } from './old-lists';

const FEED = /\/(feed|rss)(\/\w+)?\/?(\?|$)/i;
const TYPES_WITH_FEEDS = ['forum', 'term', 'topic'];

/** Leads from the addresses of the site that moved in to what they showed. */
@Injectable()
export class OldAddresses {
  constructor(
    private readonly registry: ContentRegistry,
    @InjectRepository(OldAddress) private readonly addresses: Repository<OldAddress>,
  ) {}

  /** A new path holds the item's title, so only what the viewer may see is led to. */
  @FindsMoved()
  async newPathOf(url: string, viewer: Viewer): Promise<string | undefined> {
    const [readings, lists] = [readingsOf(url), listsAt(url)];
    const holderOf = await this.load([...readings, ...lists.map(({ feed }) => feed)]);
    const old = readings.map(holderOf).find(Boolean);
    if (!old) return lists.find(({ feed }) => holderOf(feed)?.itemType === 'list')?.path;
    const item = itemOf(old);
    const path = old.path || (await this.registry.load(viewer, [item]))(item)?.path;
    // What has kept its address, and is not found there, is gone.
    if (!path || readings[0] === readingsOf(path)[0]) return undefined;
    if (FEED.test(url) && item.type === 'post') return feedPath(commentsPath(item), 'rss');
    return FEED.test(url) && TYPES_WITH_FEEDS.includes(item.type) ? feedPath(path, 'rss') : path;
  }

  /** Takes plain addresses. */
  async load(addresses: string[]): Promise<(address: string) => OldAddress | undefined> {
    const found = new Map<string, OldAddress>();
    for (const some of chunked(addresses, 1000)) {
      const rows = await this.addresses.findBy({ address: In(some.map((address) => digestOf(address))) });
      for (const row of rows) found.set(row.address, row);
    }
    return (address) => (found.size > 0 ? found.get(digestOf(address)) : undefined);
  }

  @OnEvent(ContentErased, { inTransaction: true })
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.addresses.delete({ itemType: type, itemId: In(ids) });
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    await this.addresses.update(itemColumnsOf(from), itemColumnsOf(into));
  }
}
