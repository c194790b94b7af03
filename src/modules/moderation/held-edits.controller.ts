import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  type ContentRef,
  ContentRegistry,
  ItemRef,
  redirect,
  type Reply,
  view,
  Viewer,
} from '../../framework';
import { HeldEdits } from '../writing';

/** A member takes back their own edit that waits. */
@Controller('account/edits/:type/:id/delete')
@Allow('member')
export class HeldEditsController {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly edits: HeldEdits,
  ) {}

  @Get()
  async withdraw(@Viewer() viewer: Viewer, @ItemRef() ref: ContentRef): Promise<Reply> {
    const item = await this.registry.find(viewer, ref);
    const edit = (await this.edits.ownOf(viewer, { name: ref.type }))(ref.id);
    return edit ? view({ item, edit }) : redirect(item.path).alert('That had been dealt with already.');
  }

  @Post()
  async destroy(@Viewer() viewer: Viewer, @ItemRef() ref: ContentRef): Promise<Reply> {
    const reply = redirect((await this.registry.find(viewer, ref)).path);
    return (await this.edits.discard(ref, viewer.id))
      ? reply.notice('Your edit is withdrawn.')
      : reply.alert('That had been dealt with already.');
  }
}
