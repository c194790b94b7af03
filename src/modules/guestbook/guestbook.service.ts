import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import { type Page, Paginator, QueryCache, type Viewer } from '../../framework';
import { GuestPolicy } from '../comments';
import { Notifications } from '../notifications';
import { HeldEdits, type Revised, Writings } from '../writing';
import type { GuestbookEntry } from './entities/entry.entity';
import { EntryContent } from './entry.content';
import { type EntryView, presentEntry } from './entry.presenter';
import { type EntryForm, GuestEntryForm, type NewEntry } from './forms/entry.form';
import { guestbookPlacePath } from './guestbook.paths';

const PAGE_SIZE = 20;

@Injectable()
export class Guestbook {
  constructor(
    private readonly content: EntryContent,
    private readonly guests: GuestPolicy,
    private readonly writings: Writings,
    private readonly paginator: Paginator,
    private readonly cache: QueryCache,
    private readonly heldEdits: HeldEdits,
    private readonly notifications: Notifications,
  ) {}

  async write(writer: Viewer, form: NewEntry): Promise<GuestbookEntry> {
    const signature = form instanceof GuestEntryForm && (await this.guests.signatureOf(form));
    return this.writings.create(this.content, writer, { ...signature, body: form.body });
  }

  revise(
    editor: Viewer,
    entry: GuestbookEntry,
    { body, version }: EntryForm,
  ): Promise<Revised<GuestbookEntry>> {
    return this.writings.revise(this.content, editor, entry, { body, version });
  }

  /** Not `listedFor`, so that members find their own entries that wait, and staff all that need a decision. */
  async pageFor(viewer: Viewer, number: number, status = ''): Promise<Page<EntryView>> {
    const query = this.content.whole(this.content.withStatus(viewer, status));
    const heldEditOf = await this.heldEdits.ownOf(viewer, this.content);
    const page = await this.paginator.page(query, number, PAGE_SIZE);
    await this.notifications.markSeen(
      viewer,
      this.content.name,
      page.items.map(({ id }) => id),
    );
    return page.map((entry) => ({ ...presentEntry(viewer, entry), heldEdit: heldEditOf(entry.id) }));
  }

  /** Where the entry is for this viewer today. */
  async pathTo(viewer: Viewer, entry: GuestbookEntry): Promise<string> {
    const newer = await this.cache.count(this.content.visibleTo(viewer).andWhere({ id: MoreThan(entry.id) }));
    return guestbookPlacePath(entry, Math.floor(newer / PAGE_SIZE) + 1);
  }
}
