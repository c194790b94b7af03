import { Controller, Post, Query } from '@nestjs/common';
import { Allow, Id, localPath, permit, redirect, type Reply, Viewer } from '../../framework';
import { itemOf } from '../../framework/content';
import { CommentContent } from './comment.content';
import { canApproveAsHost } from './comments.policy';
import { Hosts } from './hosts.service';
import { Threads } from './threads.service';

@Controller('comments/:id/approve')
@Allow('member')
export class CommentApprovalController {
  constructor(
    private readonly content: CommentContent,
    private readonly hosts: Hosts,
    private readonly threads: Threads,
  ) {}

  @Post()
  async approve(@Viewer() viewer: Viewer, @Id() id: number, @Query('next') next?: string): Promise<Reply> {
    const comment = await this.content.find(viewer, id);
    const item = await this.content.findItem(viewer, itemOf(comment));
    permit(canApproveAsHost(viewer, comment, item));
    const approval = await this.hosts.approve(viewer, id);
    const reply = redirect(localPath(next) ?? (await this.threads.pathTo(viewer, item.path, comment)));
    if (approval === 'approved') return reply.notice('Approved.');
    return approval === 'decided'
      ? reply.alert('That had been dealt with already.')
      : reply.alert('While you are new here, a comment with a link has to be approved by a moderator.');
  }
}
