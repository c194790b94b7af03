import { Get, Inject, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Allow, Id, redirect, type Reply, view, Viewer } from '../../framework';
import type { Writing } from './entities/writing.entity';
import { DAYS_IN_BIN } from './erasure.service';
import type { WritingType } from './writing-type';
import { Writings } from './writings.service';

/** Deleting with a confirmation and an undo, at `delete` and `restore` below a subclass's `@Controller('NAME/:id')`. */
export abstract class DeletionController<Item extends Writing> {
  @Inject() private readonly writings!: Writings;

  protected abstract readonly content: WritingType<Item>;
  protected abstract readonly canDelete: (viewer: Viewer, item: Item) => boolean;
  /** Where the viewer goes once the item is gone. */
  protected abstract readonly pathAfter: (viewer: Viewer, item: Item) => string;

  @Get('delete')
  @Allow('member')
  async confirm(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const item = await this.content.findPermitted(viewer, id, this.canDelete);
    return view('auth/delete-writing', { item: this.content.describe(item), days: DAYS_IN_BIN });
  }

  @Post('delete')
  @Allow('member')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number, @Req() request: Request): Promise<Reply> {
    const item = await this.content.findPermitted(viewer, id, this.canDelete);
    await this.writings.bin(this.content, viewer, item);
    const { title } = this.content.describe(item);
    return redirect(this.pathAfter(viewer, item))
      .notice('“{title}” is deleted.', { title })
      .undoableAt(request.path.replace(/delete\/?$/i, 'restore'));
  }

  @Post('restore')
  @Allow('member')
  async restore(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const item = await this.writings.restore(this.content, viewer, id, this.canDelete);
    const { title, path } = this.content.describe(item);
    const isInSight = await this.content.isVisible(viewer, id);
    return redirect(isInSight ? path : this.pathAfter(viewer, item)).notice('“{title}” is back.', { title });
  }
}
