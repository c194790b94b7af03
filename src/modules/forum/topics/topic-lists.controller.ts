import { Controller, Get } from '@nestjs/common';
import { Allow, PageNumber, type Reply, view, Viewer } from '../../../framework';
import { ForumContent } from '../forums/forum.content';
import { ReadMarks } from '../reading/read-marks.service';
import { TopicLists, type TopicQuery } from './topic-lists.service';
import { TopicPresenter } from './topic.presenter';

@Controller('forum')
export class TopicListsController {
  constructor(
    private readonly lists: TopicLists,
    private readonly presenter: TopicPresenter,
    private readonly forums: ForumContent,
    private readonly marks: ReadMarks,
  ) {}

  @Get('latest')
  @Allow('guest')
  async latest(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    return this.showList(viewer, this.lists.latest(viewer), page, await this.lists.countLatest(viewer));
  }

  @Get('unanswered')
  @Allow('guest')
  unanswered(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    return this.showList(viewer, this.lists.unanswered(viewer), page);
  }

  @Get('unread')
  @Allow('member')
  unread(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    return this.showList(viewer, this.marks.whereUnread(viewer, this.lists.latest(viewer)), page);
  }

  private async showList(viewer: Viewer, query: TopicQuery, page: number, total?: number): Promise<Reply> {
    return view({
      topics: await this.presenter.page(viewer, query, page, total),
      canStart: (await this.forums.openTo(viewer)).length > 0,
    });
  }
}
