import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { ago, Database, DAY, Every } from '../../../framework';
import { Autosaves } from '../../editor';
import { Image } from '../entities/image.entity';
import { LIMITS } from '../limits';
import { Sight } from '../uses/sight.service';
import { Images } from './images.service';

/** It goes by recorded uses and not by who may see what, so drafts, the bin and modules that are off keep theirs. */
@Injectable()
export class Sweep {
  constructor(
    private readonly database: Database,
    private readonly images: Images,
    private readonly sight: Sight,
    private readonly autosaves: Autosaves,
  ) {}

  @Every({ minutes: 60 })
  async eraseUnused(): Promise<void> {
    for (const image of await this.unused().getMany()) {
      if (image.uploaderId && (await this.autosaves.mention(image.uploaderId, image.token))) continue;
      if (await this.sight.isInHeldEdit(image)) continue;
      await this.database.atomically(async () => {
        await this.database.lock(Image, image.id);
        if (await this.unused().andWhereInIds(image.id).getExists()) await this.images.erase(image);
      });
    }
  }

  /** Someone who has left will not come back for an image, so theirs need not wait. */
  private unused(): SelectQueryBuilder<Image> {
    return this.images
      .all()
      .where('(image.createdAt < :cutoff OR image.uploaderId IS NULL)', {
        cutoff: ago(LIMITS.daysUnused * DAY),
      })
      .andWhere(
        `NOT EXISTS (SELECT 1 FROM image_uses WHERE imageId = image.id AND isByUploader = TRUE
          AND (endedAt IS NULL OR endedAt >= :cutoff))`,
      );
  }
}
