import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { Allow, localPath, permit, redirect, type Reply, view, Viewer } from '../../framework';
import { bylineOf, MemberContent, memberPath } from '../auth';
import { Blocks } from './blocks.service';

@Controller('friends/:name')
@Allow('member')
export class BlockController {
  constructor(
    private readonly members: MemberContent,
    private readonly blocks: Blocks,
  ) {}

  @Get('block')
  async block(@Viewer() viewer: Viewer, @Param('name') name: string): Promise<Reply> {
    const other = await this.members.named(name);
    permit(other.id !== viewer.id);
    return view({ member: bylineOf(other) });
  }

  @Post('block')
  async create(@Viewer() viewer: Viewer, @Param('name') name: string): Promise<Reply> {
    const other = await this.members.named(name);
    await this.blocks.block(viewer, other);
    return redirect(memberPath(other)).notice('{name} is blocked.', { name: other.displayName });
  }

  @Post('unblock')
  async destroy(
    @Viewer() viewer: Viewer,
    @Param('name') name: string,
    @Query('next') next?: string,
  ): Promise<Reply> {
    const other = await this.members.named(name);
    await this.blocks.lift(viewer, other);
    return redirect(localPath(next) ?? memberPath(other)).notice('{name} is no longer blocked.', {
      name: other.displayName,
    });
  }
}
