import { Injectable } from '@nestjs/common';
import { Checks, type Finding, Storage } from '../../framework';
import { someOf } from '../../framework/doctor';
import type { Image } from './entities/image.entity';
import { Images } from './library/images.service';
import { storageKeyOf, widthsOf } from './sizes';

@Injectable()
export class MediaDoctor {
  constructor(
    private readonly images: Images,
    private readonly storage: Storage,
  ) {}

  @Checks('storage')
  async imagesHaveTheirFiles(): Promise<Finding[]> {
    const before = await this.inUse();
    const stored = new Set<string>();
    for await (const key of this.storage.keys()) stored.add(key);
    // An image that was deleted meanwhile is no fault.
    const remaining = new Set((await this.inUse()).map(({ id }) => id));
    const lost = before
      .filter(({ token, width }) => widthsOf(width).some((each) => !stored.has(storageKeyOf(token, each))))
      .map(({ id }) => id)
      .filter((id) => remaining.has(id));
    if (lost.length === 0) return [];
    return [
      {
        problem: `Files are missing for the image ${someOf(lost)}.`,
        advice: 'Copy them from uploads/ in a backup, or delete the images under Admin, Images.',
      },
    ];
  }

  /** An upload that was cut short has a row and no files, but nothing uses it, and the sweep takes it. */
  private inUse(): Promise<Image[]> {
    return this.images
      .all()
      .select(['image.id', 'image.token', 'image.width'])
      .where('EXISTS (SELECT 1 FROM image_uses WHERE imageId = image.id)')
      .getMany();
  }
}
