import { Delete, Get, Patch, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  type FormReader,
  found,
  Id,
  problemsWith,
  type Reply,
  Viewer,
} from '../../../framework';
import { ApiController, apiPath, ApiReplies, Documented, type Shaped } from '../../api';
import { CopyResource } from '../collections.resources';
import { Copies } from '../copies.service';
import type { Copy } from '../entities/copy.entity';
import { CollectionEntries } from '../entries.service';
import { copyDetailsIn, CopyForm, copyFormOf } from '../forms/copy.form';

export function copyResourceOf({
  id,
  platform,
  format,
  store,
  condition,
  note,
}: Copy): Shaped<typeof CopyResource> {
  return { id, platform, format, store, condition, note };
}

@ApiController('collection')
@Allow('member')
export class CopiesApiController {
  constructor(
    private readonly entries: CollectionEntries,
    private readonly copies: Copies,
    private readonly replies: ApiReplies,
  ) {}

  @Post('games/:id/copies')
  @Documented({ summary: 'Add a copy of a game to your collection.', returns: CopyResource, takes: CopyForm })
  async create(@Viewer() viewer: Viewer, @Id() id: number, @Form() read: FormReader): Promise<Reply> {
    const entry = await this.entries.own(viewer, 'games', id);
    const form = await read(CopyForm);
    if (!form.valid) return problemsWith(form);
    const copy = await this.copies.addTo(entry, copyDetailsIn(form.values));
    return this.replies.created(copyResourceOf(copy), apiPath('collection', 'copies', copy.id));
  }

  @Get('copies/:id')
  @Allow('guest')
  @Documented({ summary: 'Get a copy from a collection that you may see.', returns: CopyResource })
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.replies.one(
      copyResourceOf(found(await this.copies.visibleTo(viewer).andWhereInIds(id).getOne())),
    );
  }

  @Patch('copies/:id')
  @Documented({ summary: 'Change the fields that are sent.', returns: CopyResource, takes: CopyForm })
  async update(@Viewer() viewer: Viewer, @Id() id: number, @Form() read: FormReader): Promise<Reply> {
    const copy = await this.copies.own(viewer, id);
    const form = await read(CopyForm, copyFormOf(copy));
    if (!form.valid) return problemsWith(form);
    await this.copies.revise(copy, copyDetailsIn(form.values));
    return this.show(viewer, id);
  }

  @Delete('copies/:id')
  @Documented({ summary: 'Remove one of your copies.' })
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    await this.copies.remove(await this.copies.own(viewer, id));
    return this.replies.nothing();
  }
}
