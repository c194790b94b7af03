import { Controller, Get, Query } from '@nestjs/common';
import { Allow, PageNumber, type Reply, view, Viewer } from '../../framework';
import { Guestbook } from './guestbook.service';

@Controller('admin/guestbook')
@Allow('moderator')
export class ManageGuestbookController {
  constructor(private readonly guestbook: Guestbook) {}

  @Get()
  async manage(
    @Viewer() viewer: Viewer,
    @PageNumber() page: number,
    @Query('status') status = '',
  ): Promise<Reply> {
    return view({ entries: await this.guestbook.pageFor(viewer, page, status), status });
  }
}
