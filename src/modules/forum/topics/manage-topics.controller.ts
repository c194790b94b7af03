import { Controller, Get, Query } from '@nestjs/common';
import { Allow, PageNumber, type Reply, view, Viewer } from '../../../framework';
import { TopicLists } from './topic-lists.service';
import { TopicPresenter } from './topic.presenter';

@Controller('admin/topics')
@Allow('moderator')
export class ManageTopicsController {
  constructor(
    private readonly lists: TopicLists,
    private readonly presenter: TopicPresenter,
  ) {}

  @Get()
  async manageTopics(
    @Viewer() viewer: Viewer,
    @PageNumber() page: number,
    @Query('status') status?: string,
  ): Promise<Reply> {
    const filter = status ?? '';
    return view({
      filter,
      topics: await this.presenter.page(viewer, this.lists.forStaff(viewer, filter), page),
    });
  }
}
