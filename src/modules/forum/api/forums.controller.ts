import { Get } from '@nestjs/common';
import { Allow, type Reply, Viewer } from '../../../framework';
import { ApiController, ApiReplies, Documented, resource, type Shaped, Type, Url } from '../../api';
import { forumPath } from '../forum.paths';
import { canStartTopic } from '../forum.policy';
import { ForumContent } from '../forums/forum.content';

const ForumsResource = resource('Forums', {
  items: Type.Array(
    resource('Forum', {
      id: Type.Integer(),
      url: Url,
      name: Type.String(),
      description: Type.String(),
      canStartTopic: Type.Boolean(),
    }),
  ),
});

@ApiController('forums')
export class ForumsApiController {
  constructor(
    private readonly forums: ForumContent,
    private readonly replies: ApiReplies,
  ) {}

  @Get()
  @Allow('guest')
  @Documented({ summary: 'List the forums that you may read, in their order.', returns: ForumsResource })
  async index(@Viewer() viewer: Viewer): Promise<Reply> {
    const items = (await this.forums.readableBy(viewer)).map((forum) => {
      const { id, name, description } = forum;
      return {
        id,
        url: this.replies.urlOf(forumPath(forum)),
        name,
        description,
        canStartTopic: canStartTopic(viewer, forum),
      };
    });
    return this.replies.one({ items } satisfies Shaped<typeof ForumsResource>);
  }
}
