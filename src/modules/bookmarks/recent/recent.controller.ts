import { Controller, Get, Post } from '@nestjs/common';
import { Allow, redirect, type Reply, view, Viewer } from '../../../framework';
import { recentlyViewedPath } from '../bookmarks.paths';
import { MAX_VIEWED } from './unwritten-views.service';
import { ViewHistory } from './view-history.service';

@Controller('account/recent')
@Allow('member')
export class RecentController {
  constructor(private readonly history: ViewHistory) {}

  @Get()
  async index(@Viewer() viewer: Viewer): Promise<Reply> {
    return view('recent', { ...(await this.history.of(viewer)), max: MAX_VIEWED });
  }

  @Post('delete')
  async destroy(@Viewer() viewer: Viewer): Promise<Reply> {
    await this.history.clear(viewer);
    return redirect(recentlyViewedPath()).notice('The list is cleared.');
  }

  @Post('pause')
  async pause(@Viewer() viewer: Viewer): Promise<Reply> {
    await this.history.clear(viewer, { isOn: false });
    return redirect(recentlyViewedPath()).notice('The list is cleared and turned off.');
  }

  @Post('pause/delete')
  async resume(@Viewer() viewer: Viewer): Promise<Reply> {
    await this.history.resume(viewer);
    return redirect(recentlyViewedPath()).notice('What you look at from now on is listed here.');
  }
}
