import { Controller, Get, Post, Query } from '@nestjs/common';
import { Allow, Id, PageNumber, Paginator, redirect, type Reply, view, Viewer } from '../../framework';
import { ContactInbox } from './contact-inbox.service';
import { presentMessage } from './contact-message.presenter';
import { contactInboxPath, contactMessagePath, reopenContactMessagePath } from './contact.paths';
import { READER } from './contact.policy';

@Controller('admin/contact')
@Allow(READER)
export class ContactInboxController {
  constructor(
    private readonly inbox: ContactInbox,
    private readonly paginator: Paginator,
  ) {}

  @Get()
  async index(@PageNumber() page: number, @Query('status') status?: string): Promise<Reply> {
    const isHandled = status === 'handled';
    const messages = await this.paginator.page(this.inbox.list({ isHandled }), page, 30);
    return view({ messages: messages.map(presentMessage), isHandled });
  }

  @Get(':id')
  async show(@Id() id: number): Promise<Reply> {
    return view({ message: presentMessage(await this.inbox.find(id)) });
  }

  @Post(':id/handled')
  async handle(@Id() id: number): Promise<Reply> {
    await this.inbox.setHandled(await this.inbox.find(id), true);
    return redirect(contactInboxPath())
      .notice('Marked as handled.')
      .undoableAt(reopenContactMessagePath({ id }));
  }

  @Post(':id/handled/delete')
  async reopen(@Id() id: number): Promise<Reply> {
    await this.inbox.setHandled(await this.inbox.find(id), false);
    return redirect(contactMessagePath({ id })).notice('The message is open again.');
  }

  @Get(':id/delete')
  async delete(@Id() id: number): Promise<Reply> {
    return view({ message: presentMessage(await this.inbox.find(id)) });
  }

  @Post(':id/delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    await this.inbox.delete(viewer, await this.inbox.find(id));
    return redirect(contactInboxPath()).notice('Message deleted.');
  }
}
