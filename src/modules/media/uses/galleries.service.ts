import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, Repository } from 'typeorm';
import {
  type Content,
  ContentMerged,
  type ContentRef,
  OnEvent,
  phrase,
  QueryCache,
  refuse,
  type Viewer,
} from '../../../framework';
import { itemColumnsOf } from '../../../framework/content';
import { ImageUse } from '../entities/image-use.entity';
import type { Image } from '../entities/image.entity';
import type { OrderForm } from '../forms/media.form';
import { LIMITS } from '../limits';
import { GalleryKeywords } from './gallery-keywords.service';
import { Illustrated } from './illustrated.service';

const place = 'gallery';

@Injectable()
export class Galleries {
  constructor(
    private readonly illustrated: Illustrated,
    private readonly keywords: GalleryKeywords,
    private readonly cache: QueryCache,
    @InjectRepository(ImageUse) private readonly uses: Repository<ImageUse>,
  ) {}

  async of(item: ContentRef): Promise<Image[]> {
    const query = this.uses
      .createQueryBuilder('shown')
      .innerJoinAndSelect('shown.image', 'image')
      .where({ ...itemColumnsOf(item), place, endedAt: IsNull() })
      .orderBy({ 'shown.position': 'ASC', 'shown.imageId': 'ASC' });
    return (await this.cache.many(query)).flatMap((use) => use.image ?? []);
  }

  async requireRoom(item: ContentRef): Promise<void> {
    if ((await this.of(item)).length >= LIMITS.gallery)
      refuse('file', phrase('A gallery holds at most {max} images.', { max: LIMITS.gallery }));
  }

  add(by: Viewer, item: Content, image: Image): Promise<void> {
    return this.illustrated.change(by, item, async () => {
      await this.requireRoom(item);
      await this.store(item, [...(await this.idsIn(item)), image.id]);
      await this.keywords.announce(item);
    });
  }

  remove(by: Viewer, item: Content, imageId: number): Promise<void> {
    return this.illustrated.change(by, item, async () => {
      await this.uses.update(
        { ...itemColumnsOf(item), place, imageId, endedAt: IsNull() },
        { endedAt: new Date() },
      );
      await this.keywords.announce(item);
    });
  }

  /** The form may be older than the gallery: what it lacks goes last, and what is gone stays gone. */
  arrange(by: Viewer, item: Content, { order, earlier, later }: OrderForm): Promise<void> {
    return this.illustrated.change(by, item, async () => {
      const present = await this.idsIn(item);
      const ids = [...new Set([...order.split(',').map(Number), ...present])].filter((id) =>
        present.includes(id),
      );
      const from = ids.indexOf(earlier || later);
      if (from >= 0) ids.splice(Math.max(0, earlier ? from - 1 : from + 1), 0, ...ids.splice(from, 1));
      await this.store(item, ids);
    });
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    const moved = await this.idsIn(from);
    if (moved.length === 0) return;
    await this.store(into, [...(await this.idsIn(into)), ...moved]);
    await this.uses.delete({ ...itemColumnsOf(from), place });
    await this.keywords.announce(into);
  }

  private async idsIn(item: ContentRef): Promise<number[]> {
    return (await this.of(item)).map(({ id }) => id);
  }

  private async store(item: ContentRef, imageIds: number[]): Promise<void> {
    if (imageIds.length === 0) return;
    await this.uses.upsert(
      [...new Set(imageIds)].map((imageId, position) =>
        this.uses.create({ ...itemColumnsOf(item), place, imageId, position }),
      ),
      ['itemType', 'itemId', 'place', 'imageId'],
    );
  }
}
