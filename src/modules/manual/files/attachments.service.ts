import { randomUUID } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { In, IsNull } from 'typeorm';
import {
  ContentErased,
  Database,
  Job,
  Jobs,
  OnEvent,
  Performs,
  phrase,
  refuse,
  Storage,
  type Upload,
  type Viewer,
} from '../../../framework';
import { MEGABYTE } from '../../../framework/storage';
import { characterCount } from '../../../framework/text';
import { isStaff, Member } from '../../auth';
import { Writings } from '../../writing';
import { ManualPage } from '../entities/page.entity';
import type { PageRevision } from '../entities/revision.entity';
import { type AttachmentForm, MAX_NOTE_LENGTH } from '../forms/manual.form';
import { RevisionContent } from '../history/revision.content';

export const MAX_FILE_MEGABYTES = 10;
const MAX_FILES_ON_A_PAGE = 20;
const MAX_MEMBER_MEGABYTES = 200;

const DISCARD = new Job<{ keys: string[] }>('manual.discard-files');

/** A file is a revision of its page, so it is listed, reported, hidden and erased as any other. */
@Injectable()
export class Attachments {
  constructor(
    private readonly database: Database,
    private readonly writings: Writings,
    private readonly revisions: RevisionContent,
    private readonly storage: Storage,
    private readonly jobs: Jobs,
  ) {}

  async attach(
    author: Viewer,
    { id: pageId }: Pick<ManualPage, 'id'>,
    upload: Upload,
    { description }: AttachmentForm,
  ): Promise<PageRevision> {
    const [note, { size: fileBytes }] = [nameOf(upload), await stat(upload.path)];
    if (fileBytes === 0) refuse('file', phrase('This file is empty.'));
    const fileKey = `manual/${randomUUID()}`;
    await this.storage.put(fileKey, upload.path);
    try {
      return await this.database.atomically(async () => {
        await this.requireRoom(author, pageId, fileBytes);
        const round = await this.revisions.lastRoundOf({ id: pageId });
        const fields = { pageId, round, note, fileKey, fileBytes, body: description };
        return this.writings.create(this.revisions, author, { ...fields, kind: 'attachment' });
      });
    } catch (error) {
      await this.storage.delete(fileKey);
      throw error;
    }
  }

  @OnEvent(ContentErased, { inTransaction: true })
  async forget({ type, ids }: ContentErased): Promise<void> {
    if (type !== this.revisions.name) return;
    const keys = (await this.revisions.items.findBy({ id: In(ids) })).flatMap(({ fileKey }) => fileKey ?? []);
    if (keys.length > 0) await this.jobs.add(DISCARD, { keys });
  }

  @Performs(DISCARD)
  async discard({ keys }: (typeof DISCARD)['payload']): Promise<void> {
    for (const key of keys) await this.storage.delete(key);
  }

  private async requireRoom(author: Viewer, pageId: number, bytes: number): Promise<void> {
    const { items } = this.revisions;
    await this.database.lock(Member, author.id);
    await this.database.lock(ManualPage, pageId);
    const files = await items.countBy({ pageId, kind: 'attachment', standing: 'shown', deletedAt: IsNull() });
    if (files >= MAX_FILES_ON_A_PAGE)
      refuse('file', phrase('A page can have {max} files. Delete one first.', { max: MAX_FILES_ON_A_PAGE }));
    if (isStaff(author)) return;
    const used = Number(await items.sum('fileBytes', { authorId: author.id }));
    if (used + bytes > MAX_MEMBER_MEGABYTES * MEGABYTE) {
      const limit = { megabytes: MAX_MEMBER_MEGABYTES };
      refuse(
        'file',
        phrase('Your files in the manual can take {megabytes} MB, with those in the bin.', limit),
      );
    }
  }
}

// A mark that turns the writing direction could make `txt.exe` read as `exe.txt`.
function nameOf({ name }: Upload): string {
  const plain = name
    .toWellFormed()
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, '')
    .trim();
  if (!plain || characterCount(plain) > MAX_NOTE_LENGTH)
    refuse('file', phrase('Give the file a name of at most {max} characters.', { max: MAX_NOTE_LENGTH }));
  return plain;
}
