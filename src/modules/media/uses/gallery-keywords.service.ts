import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, IsNull, Repository } from 'typeorm';
import { type ContentRef, type ContentType, Events, groupBy } from '../../../framework';
import { type Keyword, KeywordsChanged, KeywordSource } from '../../search';
import { ImageUse } from '../entities/image-use.entity';

const IN_A_GALLERY = { place: 'gallery', endedAt: IsNull() } as const;

/** An item is found by the captions and alt texts of its gallery. */
@Injectable()
export class GalleryKeywords extends KeywordSource {
  constructor(
    private readonly events: Events,
    @InjectRepository(ImageUse) private readonly uses: Repository<ImageUse>,
  ) {
    super();
  }

  async keywordsOf({ name, takes }: ContentType, ids: number[]): Promise<Keyword[]> {
    if (!takes.includes('gallery')) return [];
    const uses = await this.uses.find({
      where: { ...IN_A_GALLERY, itemType: name, itemId: In(ids) },
      relations: { image: true },
      order: { position: 'ASC' },
    });
    return uses.flatMap(({ itemId, image }) =>
      image ? [image.caption, image.alt].map((text) => ({ itemId, text })) : [],
    );
  }

  announce({ type, id }: ContentRef): Promise<void> {
    return this.events.announce(new KeywordsChanged(type, [id]));
  }

  /** For a change to an image, which is a change to each gallery that has it. */
  async changing(imageId: number, change: () => Promise<unknown>): Promise<void> {
    const uses = await this.uses.findBy({ ...IN_A_GALLERY, imageId });
    await change();
    for (const [type, some] of groupBy(uses, (use) => use.itemType)) {
      const ids = some.map((use) => use.itemId);
      await this.events.announce(new KeywordsChanged(type, ids));
    }
  }
}
