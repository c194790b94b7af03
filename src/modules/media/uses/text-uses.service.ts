import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import {
  type Content,
  ContentChanged,
  ContentErased,
  ContentMerged,
  ContentType,
  Database,
  Extensions,
  groupBy,
  insertMissing,
  Job,
  Jobs,
  OnEvent,
  Performs,
} from '../../../framework';
import { itemColumnsOf } from '../../../framework/content';
import { inBatches } from '../../../framework/database';
import { tokensIn } from '../addresses';
import { ImageUse, primaryKeyOf } from '../entities/image-use.entity';
import { Image } from '../entities/image.entity';
import { Sight } from './sight.service';

const RECORD_LATER = new Job<{ type: string; ids: number[] }>('media.record-uses');

/** Follows which images are in the text of any item. */
@Injectable()
export class TextUses {
  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
    private readonly jobs: Jobs,
    private readonly sight: Sight,
    @InjectRepository(Image) private readonly images: Repository<Image>,
    @InjectRepository(ImageUse) private readonly uses: Repository<ImageUse>,
  ) {}

  @OnEvent(ContentChanged, { inTransaction: true })
  async record(change: ContentChanged): Promise<void> {
    const { type, ids } = change;
    // By the time of a job, what is new in a text might be someone else's doing.
    if (change.isBulk && !change.writer) return this.jobs.add(RECORD_LATER, { type, ids });
    if (ids.length === 0) return;
    const items = await this.load(type, ids);
    const known = await this.uses.findBy({ itemType: type, itemId: In(ids), place: 'text' });
    const byItem = groupBy(known, (use) => use.itemId);
    for (const item of items) await this.update(item, byItem.get(item.id) ?? [], change);
  }

  @Performs(RECORD_LATER)
  async recordMany({ type, ids }: typeof RECORD_LATER.payload, stopping: AbortSignal): Promise<void> {
    for await (const batch of inBatches(ids, stopping))
      await this.database.atomically(() => this.record(new ContentChanged(type, batch)));
  }

  /** Of covers and galleries too. */
  @OnEvent(ContentErased, { inTransaction: true })
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.uses.delete({ itemType: type, itemId: In(ids) });
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    const owner = { ...itemColumnsOf(from), place: 'text' } as const;
    const moved = (await this.uses.findBy(owner)).map((use) => ({ ...use, ...itemColumnsOf(into) }));
    if (moved.length === 0) return;
    await insertMissing(this.uses, moved);
    await this.uses.delete(owner);
    await this.record(new ContentChanged(into.type, [into.id]));
  }

  /** Whoever may see them: a draft, or an item in the bin, still needs its images. */
  private async load(name: string, ids: number[]): Promise<Content[]> {
    const type = this.extensions.instancesOf<ContentType>(ContentType).find((each) => each.name === name);
    if (!type) return [];
    return (await type.whole(type.all()).andWhereInIds(ids).getMany()).map((item) => type.contentOf(item));
  }

  /**
   * Who made a use is settled when the image first appears in the item. Otherwise an uploader who
   * mends a typing error would publish whatever of theirs someone else had pasted there.
   */
  private async update(
    item: Content,
    known: ImageUse[],
    { writer, formerHtml = '' }: ContentChanged,
  ): Promise<void> {
    const tokens = tokensIn(item.html ?? '');
    const images = tokens.length > 0 ? await this.images.findBy({ token: In(tokens) }) : [];
    for (const use of known) {
      const isThere = images.some(({ id }) => id === use.imageId);
      if (!isThere && !use.isByUploader) await this.uses.delete(primaryKeyOf(use));
      else if (isThere === (use.endedAt !== null))
        await this.uses.update(primaryKeyOf(use), { endedAt: isThere ? null : new Date() });
    }
    const added = images.filter(({ id }) => !known.some((use) => use.imageId === id));
    const uses: ImageUse[] = [];
    for (const image of added) {
      const isByUploader =
        writer !== undefined &&
        !formerHtml.includes(image.token) &&
        (await this.sight.letsPublish(writer, image));
      uses.push(this.uses.create({ ...itemColumnsOf(item), place: 'text', imageId: image.id, isByUploader }));
    }
    await insertMissing(this.uses, uses);
  }
}
