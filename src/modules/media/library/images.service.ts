import { readFile } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import {
  Database,
  found,
  Job,
  Jobs,
  Performs,
  phrase,
  refuse,
  Storage,
  type Upload,
  type Viewer,
} from '../../../framework';
import { firstCharacters } from '../../../framework/text';
import { Audit, Member } from '../../auth';
import { newToken } from '../addresses';
import { Image } from '../entities/image.entity';
import type { ChoiceForm, DescriptionForm } from '../forms/media.form';
import { isUploader } from '../media.policy';
import { resize } from '../processing/resize';
import { storageKeyOf, widthsOf } from '../sizes';
import { Covers } from '../uses/covers.service';
import { GalleryKeywords } from '../uses/gallery-keywords.service';
import { Quota } from './quota.service';

const DELETE_FILES = new Job<Pick<Image, 'token' | 'width'>>('media.delete-files');

/** The life of an image, from its upload to its deletion. */
@Injectable()
export class Images {
  constructor(
    private readonly database: Database,
    private readonly storage: Storage,
    private readonly jobs: Jobs,
    private readonly audit: Audit,
    private readonly quota: Quota,
    private readonly covers: Covers,
    private readonly keywords: GalleryKeywords,
    @InjectRepository(Image) private readonly images: Repository<Image>,
  ) {}

  all(): SelectQueryBuilder<Image> {
    return this.images.createQueryBuilder('image').orderBy('image.id', 'DESC');
  }

  of({ id }: Viewer): SelectQueryBuilder<Image> {
    return this.all().where({ uploaderId: id });
  }

  async findOwn(member: Viewer, id: number): Promise<Image> {
    return found(await this.of(member).andWhereInIds(id).getOne());
  }

  /** The upload, or else the earlier image that the form names, with the description that it gives. */
  async chosenBy(member: Viewer, upload: Upload | undefined, form: ChoiceForm): Promise<Image> {
    if (upload && form.imageId) refuse('imageId', phrase('Choose a file or one of your images, not both.'));
    if (upload) return this.add(member, { name: upload.name, content: await readFile(upload.path) }, form);
    const image =
      (await this.of(member).andWhereInIds(form.imageId).getOne()) ??
      refuse('file', phrase('Choose an image.'));
    if (!form.alt && !form.caption) return image;
    const description = { alt: form.alt || image.alt, caption: form.caption || image.caption };
    await this.describe(image, description);
    return Object.assign(image, description);
  }

  async add(
    uploader: Viewer,
    file: { name: string; content: Buffer },
    { alt, caption }: DescriptionForm,
  ): Promise<Image> {
    await this.quota.requireRoom(uploader, 1);
    const { width, height, sizes } = await resize(file.content);
    const bytes = sizes.reduce((sum, { content }) => sum + content.length, 0);
    const name = firstCharacters(file.name, 255);
    const fields = { token: newToken(), uploaderId: uploader.id, name, alt, caption, width, height, bytes };
    // The row comes first: it claims the room, and after a crash it leads the sweep to the files.
    const image = await this.database.atomically(async () => {
      await this.database.lock(Member, uploader.id);
      await this.quota.requireRoom(uploader, bytes);
      return this.images.save(this.images.create(fields));
    });
    try {
      for (const size of sizes) await this.storage.put(storageKeyOf(image.token, size.width), size.content);
    } catch (error) {
      await this.erase(image);
      throw error;
    }
    return image;
  }

  async describe({ id }: Image, { alt, caption }: DescriptionForm): Promise<void> {
    await this.database.atomically(() =>
      this.keywords.changing(id, () => this.images.update(id, { alt, caption })),
    );
  }

  async delete(by: Viewer, image: Image): Promise<void> {
    if (isUploader(by, image)) return this.erase(image);
    const message = phrase('A moderator deleted your image “{name}”.', { name: image.name });
    const what = phrase('deleted image {id}', { id: String(image.id) });
    await this.audit.record(by, { what, tell: { memberId: image.uploaderId, message } }, () =>
      this.erase(image),
    );
  }

  async erase({ id, token, width }: Image): Promise<void> {
    await this.database.atomically(async () => {
      await this.covers.withdraw(id);
      await this.keywords.changing(id, () => this.images.delete(id));
      await this.jobs.add(DELETE_FILES, { token, width });
    });
  }

  @Performs(DELETE_FILES)
  async deleteFiles({ token, width }: Pick<Image, 'token' | 'width'>): Promise<void> {
    for (const each of widthsOf(width)) await this.storage.delete(storageKeyOf(token, each));
  }
}
