import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  Id,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { EDIT_HELD, HeldEdits } from '../writing';
import { EntryContent } from './entry.content';
import { presentEntry } from './entry.presenter';
import { EntryForm } from './forms/entry.form';
import { canEdit } from './guestbook.policy';
import { Guestbook } from './guestbook.service';

@Controller('guestbook/:id')
export class GuestbookEntryController {
  constructor(
    private readonly content: EntryContent,
    private readonly guestbook: Guestbook,
    private readonly heldEdits: HeldEdits,
  ) {}

  /** The permanent link. New entries push it to later pages, so the redirect is not permanent. */
  @Get()
  @Allow('guest')
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return redirect(await this.guestbook.pathTo(viewer, await this.content.find(viewer, id)));
  }

  @Get('edit')
  @Allow('member')
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const entry = await this.content.findPermitted(viewer, id, canEdit);
    const edited = await this.heldEdits.asEditedBy(this.content, viewer, entry);
    const { isEditHeld } = edited;
    return view({ entry: presentEntry(viewer, entry), form: formFor(EntryForm, edited), isEditHeld });
  }

  @Post('edit')
  @Allow('member')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(EntryForm) form: Submitted<EntryForm>,
  ): Promise<Reply> {
    const entry = await this.content.findPermitted(viewer, id, canEdit);
    if (!form.valid) return view('edit', { entry: presentEntry(viewer, entry), form });
    const { standing, isEditHeld } = await this.guestbook.revise(viewer, entry, form.values);
    const reply = redirect(await this.guestbook.pathTo(viewer, entry));
    if (isEditHeld) return reply.notice(EDIT_HELD);
    return reply.notice(
      standing === 'pending'
        ? 'Entry saved. It will appear once a moderator has approved it.'
        : 'Entry saved.',
    );
  }
}
