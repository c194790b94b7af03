import { Controller, Get } from '@nestjs/common';
import { Allow, Id, PageNumber, type Reply, view, Viewer } from '../../../framework';
import { Watches } from '../../notifications';
import { forumPath } from '../forum.paths';
import { canStartTopic } from '../forum.policy';
import { TopicLists } from '../topics/topic-lists.service';
import { TopicPresenter } from '../topics/topic.presenter';
import { ForumContent } from './forum.content';
import { ForumPresenter, presentForum } from './forum.presenter';

@Controller('forum')
@Allow('guest')
export class ForumController {
  constructor(
    private readonly content: ForumContent,
    private readonly presenter: ForumPresenter,
    private readonly lists: TopicLists,
    private readonly topics: TopicPresenter,
    private readonly watches: Watches,
  ) {}

  @Get()
  async index(@Viewer() viewer: Viewer): Promise<Reply> {
    return view({
      categories: await this.presenter.overview(viewer),
      canStart: (await this.content.openTo(viewer)).length > 0,
    });
  }

  @Get(':id')
  async show(@Viewer() viewer: Viewer, @Id() id: number, @PageNumber() page: number): Promise<Reply> {
    const forum = await this.content.find(viewer, id);
    return view({
      forum: presentForum(forum),
      topics: await this.topics.page(
        viewer,
        this.lists.inForum(viewer, forum),
        page,
        await this.lists.countInForum(viewer, forum),
      ),
      // A guest is invited to do what a member may, and signs in on the way.
      canStart: canStartTopic(viewer, forum) || forum.postRole === 'member',
      isWatching: await this.watches.isWatching(viewer, this.content.refOf(forum)),
    }).at(forumPath(forum));
  }
}
