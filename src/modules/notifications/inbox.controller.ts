import { Controller, Get, Post, Query } from '@nestjs/common';
import { Allow, Id, localPath, PageNumber, redirect, type Reply, view, Viewer } from '../../framework';
import { Inbox } from './inbox.service';
import { notificationsPath } from './notifications.paths';
import { DAYS_KEPT } from './notifications.service';

@Controller('notifications')
@Allow('member')
export class InboxController {
  constructor(private readonly inbox: Inbox) {}

  @Get()
  async index(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    const notifications = await this.inbox.pageOf(viewer, page);
    const canReadAll = page === 1 && (await this.inbox.unreadCount(viewer)) > 0;
    return view({ notifications, newest: notifications.items[0], canReadAll, days: DAYS_KEPT });
  }

  @Post(':id/open')
  async open(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return redirect(await this.inbox.markRead(viewer, id));
  }

  @Post(':id/read')
  async read(@Viewer() viewer: Viewer, @Id() id: number, @Query('next') next?: string): Promise<Reply> {
    await this.inbox.markRead(viewer, id);
    return redirect(localPath(next) ?? notificationsPath());
  }

  @Post(':id/read-all')
  async readAll(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    await this.inbox.markReadUpTo(viewer, id);
    return redirect(notificationsPath()).notice('All marked as read.');
  }
}
