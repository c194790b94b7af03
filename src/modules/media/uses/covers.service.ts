import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, Repository } from 'typeorm';
import { type Content, ContentMerged, type ContentRef, OnEvent, type Viewer } from '../../../framework';
import { itemColumnsOf, itemOf } from '../../../framework/content';
import { ImageUse } from '../entities/image-use.entity';
import type { Image } from '../entities/image.entity';
import { Illustrated } from './illustrated.service';

const place = 'cover';

/** The one picture that stands for an item: a post's or a game's cover, or a member's avatar. */
@Injectable()
export class Covers {
  constructor(
    private readonly illustrated: Illustrated,
    @InjectRepository(ImageUse) private readonly uses: Repository<ImageUse>,
  ) {}

  async of(item: ContentRef): Promise<Image | undefined> {
    const where = { ...itemColumnsOf(item), place, endedAt: IsNull() } as const;
    return (await this.uses.find({ where, relations: { image: true } }))[0]?.image;
  }

  /** Without an image, the item goes back to its generated art. */
  choose(by: Viewer, item: Content, image?: Image): Promise<void> {
    return this.illustrated.change(by, item, () => this.set(item, image));
  }

  /** Takes an image that is about to be deleted off every item. */
  async withdraw(imageId: number): Promise<void> {
    for (const use of await this.uses.findBy({ imageId, place, endedAt: IsNull() }))
      await this.set(itemOf(use));
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    const image = await this.of(from);
    if (!image) return;
    await this.set(from);
    if (!(await this.of(into))) await this.set(into, image);
  }

  private async set(item: ContentRef, image?: Image): Promise<void> {
    await this.uses.update({ ...itemColumnsOf(item), place, endedAt: IsNull() }, { endedAt: new Date() });
    if (image) await this.uses.save(this.uses.create({ ...itemColumnsOf(item), place, imageId: image.id }));
    await this.illustrated.noteCover(item, image?.token ?? null);
  }
}
