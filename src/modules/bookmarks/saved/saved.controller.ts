import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  type ContentRef,
  ItemRef,
  localPath,
  PageNumber,
  redirect,
  type Reply,
  view,
  Viewer,
} from '../../../framework';
import { savedItemsPath, saveItemPath } from '../bookmarks.paths';
import { SavedItems } from './saved-items.service';

@Controller('account/saved')
@Allow('member')
export class SavedController {
  constructor(private readonly saved: SavedItems) {}

  @Get()
  async index(
    @Viewer() viewer: Viewer,
    @PageNumber() number: number,
    @Query('type') type?: string,
  ): Promise<Reply> {
    const list = await this.saved.listOf(viewer, { type, number, size: 30 });
    // A page whose only item is removed is no longer there to come back to.
    const afterRemoval = savedItemsPath(type, list.entries.items.length > 1 ? number : number - 1);
    return view('saved', { ...list, type, afterRemoval });
  }

  @Post(':type/:id')
  async create(
    @Viewer() viewer: Viewer,
    @ItemRef() ref: ContentRef,
    @Query('next') next?: string,
    @Query('at') at?: string,
  ): Promise<Reply> {
    const path = await this.saved.save(viewer, ref, pastTimeIn(at));
    return redirect(localPath(next) ?? path).notice('Added to your saved items.');
  }

  @Post(':type/:id/delete')
  async destroy(
    @Viewer() viewer: Viewer,
    @ItemRef() ref: ContentRef,
    @Query('next') next?: string,
  ): Promise<Reply> {
    const savedAt = await this.saved.remove(viewer, ref);
    const back = localPath(next) ?? savedItemsPath();
    const reply = redirect(back).notice('Removed from your saved items.');
    return savedAt ? reply.undoableAt(saveItemPath(ref, back, savedAt)) : reply;
  }
}

function pastTimeIn(milliseconds?: string): Date | undefined {
  const time = Number(milliseconds);
  return time > 0 && time < Date.now() ? new Date(time) : undefined;
}
