import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, IsNull, Repository } from 'typeorm';
import {
  type Content,
  type ContentRef,
  ContentRegistry,
  groupBy,
  GUEST,
  type Viewer,
} from '../../../framework';
import { itemColumnsOf, itemOf } from '../../../framework/content';
import { isStaff } from '../../auth';
import { HeldEdits } from '../../writing';
import { ImageUse } from '../entities/image-use.entity';
import type { Image } from '../entities/image.entity';
import { isUploader } from '../media.policy';

export interface Showing {
  isUsed: boolean;
  /** Of the items that use it, those that the viewer may see. */
  items: Content[];
}

/** Who may see an image: its uploader, and whoever may see an item that the uploader, or their editor, put it in. */
@Injectable()
export class Sight {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly heldEdits: HeldEdits,
    @InjectRepository(ImageUse) private readonly uses: Repository<ImageUse>,
  ) {}

  async allows(viewer: Viewer, image: Image): Promise<boolean> {
    if (isUploader(viewer, image)) return true;
    for (const [name, uses] of groupBy(await this.usesOf([image]), (use) => use.itemType)) {
      const items = this.registry.typeNamed(name)?.visibleTo(viewer);
      if (await items?.andWhereInIds(uses.map((use) => use.itemId)).getExists()) return true;
    }
    return isStaff(viewer) && this.isInHeldEdit(image);
  }

  /** Its uploader has put it into an edit that waits for a moderator. */
  isInHeldEdit({ uploaderId, token }: Image): Promise<boolean> {
    return this.heldEdits
      .waiting()
      .where('held.authorId = :uploaderId AND held.html LIKE :token', { uploaderId, token: `%${token}%` })
      .getExists();
  }

  /** Whoever may edit a draft may publish it, images and all, and so may publish those in another text too. */
  async letsPublish(writer: Viewer, image: Image): Promise<boolean> {
    if (isUploader(writer, image)) return true;
    for (const [name, uses] of groupBy(await this.usesOf([image]), (use) => use.itemType)) {
      const type = this.registry.typeNamed(name);
      if (!type?.canEdit) continue;
      const ids = uses.map((use) => use.itemId);
      const editable = (await type.visibleTo(writer).andWhereInIds(ids).getMany()).filter((item) =>
        type.canEdit?.(writer, item),
      );
      if (editable.length === 0) continue;
      const listed = await type
        .listedFor(writer)
        .andWhereInIds(editable.map(({ id }) => id))
        .getCount();
      if (listed < editable.length) return true;
    }
    return false;
  }

  /** The number of images that were pasted into the item's text, and that a guest cannot see. */
  async withheldIn(item: ContentRef): Promise<number> {
    const pasted = await this.uses.find({
      where: { ...itemColumnsOf(item), place: 'text', isByUploader: false },
      relations: { image: true },
    });
    const images = pasted.flatMap((use) => use.image ?? []);
    if (images.length === 0) return 0;
    const showingOf = await this.showings(GUEST, images);
    return images.filter((image) => showingOf(image).items.length === 0).length;
  }

  async showings(viewer: Viewer, images: Image[]): Promise<(image: Image) => Showing> {
    const uses = await this.usesOf(images);
    const loaded = await this.registry.load(viewer, uses.map(itemOf));
    const byImage = groupBy(uses, (use) => use.imageId);
    return ({ id }) => ({
      isUsed: byImage.has(id),
      items: [...new Set(byImage.get(id)?.flatMap((use) => loaded(itemOf(use)) ?? []))],
    });
  }

  private usesOf(images: Image[]): Promise<ImageUse[]> {
    return this.uses.findBy({
      imageId: In(images.map(({ id }) => id)),
      isByUploader: true,
      endedAt: IsNull(),
    });
  }
}
