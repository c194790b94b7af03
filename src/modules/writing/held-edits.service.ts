import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository, type SelectQueryBuilder } from 'typeorm';
import {
  ContentChanged,
  ContentErased,
  type ContentRef,
  Database,
  Events,
  isGuest,
  Markup,
  OnEvent,
  QueryCache,
  type Viewer,
} from '../../framework';
import { itemColumnsOf } from '../../framework/content';
import { saveRevision } from '../../framework/database';
import { wording } from '../../framework/i18n';
import { Member } from '../auth';
import { approvedText, EditApproved } from './approval';
import { HeldEdit } from './entities/held-edit.entity';
import type { Revised, Writing } from './entities/writing.entity';
import { mergeEdits } from './merge';
import type { WritingType } from './writing-type';

/** The notice after an edit that `isEditHeld`. */
export const EDIT_HELD = wording(
  'Your edit will appear once a moderator has approved it. Until then readers see the former text.',
);

/** For the partial `moderation/held-edit`. */
export type HeldEditView = ContentRef & { title?: string; html: string };

type Named = { name: string };

/** Edits of shown writings that wait for a moderator. A member has at most one for an item. */
@Injectable()
export class HeldEdits {
  constructor(
    private readonly database: Database,
    private readonly cache: QueryCache,
    private readonly events: Events,
    private readonly markup: Markup,
    @InjectRepository(HeldEdit) private readonly edits: Repository<HeldEdit>,
  ) {}

  async hold(edit: Omit<HeldEdit, 'id' | 'createdAt'>): Promise<void> {
    await this.edits.save(this.edits.create(edit));
  }

  /** Says whether the member had one. */
  async discard(ref: ContentRef, authorId: number): Promise<boolean> {
    const edit = await this.edits.findOne({
      select: { id: true },
      where: { ...itemColumnsOf(ref), authorId },
    });
    return edit !== null && Boolean((await this.edits.delete(edit.id)).affected);
  }

  /** What an edit form starts from: the item, or a copy of it with the viewer's edit that waits. */
  async asEditedBy<Item extends Writing>(
    type: WritingType<Item>,
    viewer: Viewer,
    item: Item,
  ): Promise<Revised<Item>> {
    const edit = await this.edits.findOneBy({ ...itemColumnsOf(type.refOf(item)), authorId: viewer.id });
    if (!edit) return item;
    const body = mergeEdits(edit.formerBody, item.body, edit.body) ?? edit.body;
    return Object.assign(type.items.create(), item, edit.fields, { body, isEditHeld: true });
  }

  /** The viewer's edits that wait, by the id of their item. */
  async ownOf(viewer: Viewer, { name }: Named): Promise<(id: number) => HeldEditView | undefined> {
    // Nearly nobody has any, and one cached answer says so for every reader.
    const editors = isGuest(viewer) ? [] : await this.editorIds();
    const own = editors.includes(viewer.id)
      ? await this.cache.many(this.waiting().where({ itemType: name, authorId: viewer.id }))
      : [];
    return (id) => {
      const edit = own.find(({ itemId }) => itemId === id);
      return edit && { type: name, id, title: edit.fields.title, html: edit.html };
    };
  }

  /** Oldest first. */
  waiting(): SelectQueryBuilder<HeldEdit> {
    return this.edits.createQueryBuilder('held').orderBy('held.id');
  }

  about({ name }: Named, ids: number[]): Promise<HeldEdit[]> {
    return this.waiting()
      .where({ itemType: name, itemId: In(ids) })
      .getMany();
  }

  /** Takes the item whole and locked. Throws `EditsClash` unless the edit can be merged with later ones. */
  async apply(type: WritingType, item: Writing, edit: HeldEdit, overVersion?: number): Promise<void> {
    const current = { body: item.body, version: item.version, title: type.describe(item).title };
    const body = approvedText(edit.formerBody, current, edit.body, overVersion);
    const { html, excerpt } = await this.markup.render(body, { formerHtml: item.html });
    const columns = Object.entries(edit.fields).filter(([name]) => name in item);
    const changes = { ...Object.fromEntries(columns), body, html, excerpt, updatedAt: new Date() };
    const revised = await saveRevision(type.items, item, changes, item.version);
    await this.edits.delete(edit.id);
    const editor = await this.database.getRepository(Member).findOneByOrFail({ id: edit.authorId });
    await this.events.announce(new EditApproved(type.name, editor, item, revised, edit.fields));
    await this.events.announce(new ContentChanged(type.name, [item.id], editor));
  }

  @OnEvent(ContentErased, { inTransaction: true })
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.edits.delete({ itemType: type, itemId: In(ids) });
  }

  private async editorIds(): Promise<number[]> {
    const query = this.waiting().select('DISTINCT held.authorId', 'id').orderBy();
    return (await this.cache.raw<{ id: number }>(query)).map(({ id }) => id);
  }
}
