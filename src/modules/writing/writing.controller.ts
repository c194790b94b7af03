import { Get, Inject, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Form, formFor, type FormReader, Id, redirect, type Reply, view, Viewer } from '../../framework';
import type { FormClass } from '../../framework/forms';
import { Posting } from '../auth';
import { DeletionController } from './deletion.controller';
import type { Revised, Writing } from './entities/writing.entity';
import { EDIT_HELD, HeldEdits } from './held-edits.service';

/**
 * The actions that write, edit and delete one type of writing, with the module's views `new` and `edit`.
 * A subclass has `@Controller('NAME')`, and an `@Allow` with the role that may write.
 */
export abstract class WritingController<
  Item extends Writing,
  Values extends object,
> extends DeletionController<Item> {
  @Inject() private readonly heldEdits!: HeldEdits;

  protected abstract readonly form: FormClass<Values>;
  protected abstract readonly service: {
    write(author: Viewer, values: Values): Promise<Item>;
    revise(editor: Viewer, item: Item, values: Values): Promise<Revised<Item>>;
  };
  protected abstract readonly canEdit: (viewer: Viewer, item: Item) => boolean;
  protected readonly canDelete = (viewer: Viewer, item: Item): boolean => this.canEdit(viewer, item);

  @Get('new')
  new(): Reply {
    return view({ form: formFor(this.form) });
  }

  @Post('new')
  @Posting()
  async create(@Viewer() viewer: Viewer, @Form() read: FormReader): Promise<Reply> {
    const form = await read(this.form);
    if (!form.valid) return view('new', { form });
    return this.redirectTo(viewer, await this.service.write(viewer, form.values));
  }

  @Get(':id/edit')
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const item = await this.content.findPermitted(viewer, id, this.canEdit);
    const edited = await this.heldEdits.asEditedBy(this.content, viewer, item);
    return view({ item, form: formFor(this.form, edited as object), isEditHeld: edited.isEditHeld });
  }

  @Post(':id/edit')
  async update(@Viewer() viewer: Viewer, @Id() id: number, @Form() read: FormReader): Promise<Reply> {
    const item = await this.content.findPermitted(viewer, id, this.canEdit);
    const form = await read(this.form);
    if (!form.valid) return view('edit', { item, form });
    return this.redirectTo(viewer, await this.service.revise(viewer, item, form.values));
  }

  // The inherited actions, with the id that this controller's own path lacks.

  @Get(':id/delete')
  override confirm(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return super.confirm(viewer, id);
  }

  @Post(':id/delete')
  override destroy(@Viewer() viewer: Viewer, @Id() id: number, @Req() request: Request): Promise<Reply> {
    return super.destroy(viewer, id, request);
  }

  @Post(':id/restore')
  override restore(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return super.restore(viewer, id);
  }

  private async redirectTo(viewer: Viewer, item: Revised<Item>): Promise<Reply> {
    const { title, path } = this.content.describe(item);
    // A moderator who makes another's item a draft no longer sees it.
    const isInSight = await this.content.isVisible(viewer, item.id);
    const reply = redirect(isInSight ? path : this.pathAfter(viewer, item));
    if (item.isEditHeld) return reply.notice(EDIT_HELD);
    return item.standing === 'pending'
      ? reply.notice('Saved. It will appear once a moderator has approved it.')
      : reply.notice('“{name}” saved.', { name: title });
  }
}
