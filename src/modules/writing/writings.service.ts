import { Injectable } from '@nestjs/common';
import { type DeepPartial, In } from 'typeorm';
import {
  ContentChanged,
  Database,
  Events,
  isGuest,
  Markup,
  NotFound,
  phrase,
  SignInRequired,
  type Viewer,
} from '../../framework';
import { itemColumnsOf } from '../../framework/content';
import { saveRevision } from '../../framework/database';
import { type AuditAction, isAuthorOrStaff, isStaff, Member, Screening, StaffActed } from '../auth';
import type { HeldFields } from './entities/held-edit.entity';
import type { ModerationStatus, Revised, Writing } from './entities/writing.entity';
import { HeldEdits } from './held-edits.service';
import type { WritingType } from './writing-type';

type Fields<Item> = Partial<Item> & { body: string };

/** Stores what belongs to an item, such as its tags, in the item's transaction. */
type Alongside<Item> = (item: Revised<Item>) => Promise<void>;

const PENDING = { standing: 'pending' } as const;

/** Every change to anything that members write. Each announces `ContentChanged` before it commits. */
@Injectable()
export class Writings {
  constructor(
    private readonly database: Database,
    private readonly markup: Markup,
    private readonly events: Events,
    private readonly heldEdits: HeldEdits,
  ) {}

  /** `formerHtml` is the text that this one takes the place of, so that screening sees what is new. */
  async create<Item extends Writing>(
    type: WritingType<Item>,
    author: Viewer,
    fields: Fields<Item>,
    alongside?: Alongside<Item>,
    formerHtml?: string,
  ): Promise<Item> {
    const { isHeld, ...rendered } = await this.prepare(type, author, fields, formerHtml);
    const values = {
      authorId: isGuest(author) ? null : author.id,
      ...fields,
      version: 1,
      ...rendered,
      ...(isHeld && PENDING),
    };
    return this.database.atomically(async () => {
      await this.lockWriter(author);
      const item = await type.items.save(type.items.create(values as DeepPartial<Item>));
      await alongside?.(item);
      await this.events.announce(new ContentChanged(type.name, [item.id], author, formerHtml));
      return item;
    });
  }

  /**
   * `version` is the one that the editor saw. If there is a later one, this throws `EditConflict`. If the edit of
   * an item that others can read is held, only the edit waits, together with what is to be stored `elsewhere`.
   */
  async revise<Item extends Writing>(
    type: WritingType<Item>,
    editor: Viewer,
    item: Item,
    { version = 0, ...given }: Fields<Item>,
    alongside?: Alongside<Item>,
    elsewhere?: HeldFields,
  ): Promise<Revised<Item>> {
    const fields = given as Fields<Item>;
    const { isHeld, html, excerpt } = await this.prepare(type, editor, fields, item.html, item);
    return this.database.atomically(async () => {
      await this.lockWriter(editor);
      await this.heldEdits.discard(type.refOf(item), editor.id);
      const onlyEditWaits = isHeld && (await type.listedFor(editor).andWhereInIds(item.id).getExists());
      const revised = onlyEditWaits
        ? await this.holdEdit(type, editor, item, { ...fields, html, version }, elsewhere)
        : await saveRevision(type.items, item, { ...fields, html, excerpt, updatedAt: new Date() }, version);
      if (isHeld && !onlyEditWaits) await this.hold(type as WritingType, revised);
      await alongside?.(revised);
      const { title, path } = type.describe(revised);
      await this.finish(type, item, editor, { what: phrase('edited “{title}”', { title }), path });
      return revised;
    });
  }

  async bin<Item extends Writing>(type: WritingType<Item>, by: Viewer, item: Item): Promise<void> {
    const { title } = type.describe(item);
    const tell = {
      memberId: item.authorId,
      message: phrase('A moderator deleted what you wrote: “{title}”.', { title }),
    };
    await this.database.atomically(async () => {
      await (type as WritingType).items.update(item.id, { deletedAt: new Date(), deletedById: by.id });
      await this.finish(type, item, by, { what: phrase('deleted “{title}”', { title }), tell });
    });
  }

  /** Whoever deleted the item may have lost the right to it since, which `isAllowed` decides. */
  async restore<Item extends Writing>(
    type: WritingType<Item>,
    by: Viewer,
    id: number,
    isAllowed: (viewer: Viewer, item: Item) => boolean = isAuthorOrStaff,
  ): Promise<Item> {
    const item = await type.inBinOf(by).andWhereInIds(id).getOne();
    if (!item || !isAllowed(by, item)) throw new NotFound();
    const { title, path } = type.describe(item);
    await this.database.atomically(async () => {
      await (type as WritingType).items.update(id, { deletedAt: null, deletedById: null });
      await this.finish(type, item, by, { what: phrase('restored “{title}”', { title }), path });
    });
    return item;
  }

  async setStanding(type: WritingType, ids: number[], standing: ModerationStatus): Promise<void> {
    await this.update(type, ids, { standing });
  }

  /** For columns other than the text. */
  async update<Item extends Writing>(
    type: WritingType<Item>,
    ids: number[],
    changes: Partial<Item>,
  ): Promise<void> {
    await this.database.atomically(async () => {
      await (type as WritingType).items.update({ id: In(ids) }, changes);
      await this.events.announce(new ContentChanged(type.name, ids));
    });
  }

  /**
   * Keeps the writer's account from being erased or removed until the transaction ends, and refuses if it has been
   * since their request began. A transaction that refers to them before it saves their writing calls this first.
   */
  async lockWriter({ id }: Viewer): Promise<void> {
    if (!id) return;
    // TypeORM would write FOR SHARE, which MariaDB does not know.
    if (!this.database.isSqlite)
      await this.database.query('SELECT id FROM members WHERE id = ? LOCK IN SHARE MODE', [id]);
    const writer = await this.database
      .getRepository(Member)
      .findOne({ select: { id: true, suspendedAt: true, suspendedUntil: true }, where: { id } });
    if (!writer || writer.isSuspended) throw new SignInRequired();
  }

  private async prepare<Item extends Writing>(
    type: WritingType<Item>,
    writer: Viewer,
    fields: Fields<Item>,
    formerHtml?: string,
    item?: Item,
  ): Promise<Pick<Writing, 'html' | 'excerpt'> & { isHeld: boolean }> {
    const wrapping = { formerHtml, isWrapped: type.isWrapped?.(fields) };
    const { html, excerpt } = await this.markup.render(fields.body, wrapping);
    const screening = new Screening(type.name, writer, html, formerHtml, item && { item, fields });
    await this.events.announce(screening);
    return { html, excerpt, isHeld: screening.isHeld };
  }

  /** Saves what is not text, and leaves the rest to a moderator. */
  private async holdEdit<Item extends Writing>(
    type: WritingType<Item>,
    editor: Viewer,
    item: Item,
    { body, html, version, ...fields }: Fields<Item> & Pick<Writing, 'html' | 'version'>,
    elsewhere?: HeldFields,
  ): Promise<Revised<Item>> {
    const changed = Object.entries(fields).filter(([name, value]) => value !== item[name as keyof Item]);
    const waiting = changed.filter(([name]) => type.textFields.includes(name));
    const atOnce = Object.fromEntries(changed.filter((field) => !waiting.includes(field)));
    const saved = await saveRevision(type.items, item, atOnce as Partial<Item>, version);
    // Otherwise it would be marked as edited, with nothing to show for it.
    if (changed.length === waiting.length)
      await (type as WritingType).items.update(item.id, { version: --saved.version });
    await this.heldEdits.hold({
      ...itemColumnsOf(type.refOf(item)),
      authorId: editor.id,
      fields: { ...Object.fromEntries(waiting), ...elsewhere },
      formerBody: item.body,
      body,
      html,
    });
    return Object.assign(saved, { isEditHeld: true });
  }

  /** What a moderator has hidden stays hidden, even if they did so while it was being edited. */
  private async hold(type: WritingType, item: Writing): Promise<void> {
    const { affected } = await type.items.update({ id: item.id, standing: 'shown' }, PENDING);
    if (affected) Object.assign(item, PENDING);
  }

  private async finish(
    type: { name: string },
    item: Writing,
    actor: Viewer,
    action: AuditAction,
  ): Promise<void> {
    await this.events.announce(new ContentChanged(type.name, [item.id], actor));
    if (isStaff(actor) && actor.id !== item.authorId)
      await this.events.announce(new StaffActed(actor, action));
  }
}
