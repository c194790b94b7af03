import { Controller, Get, Param, Query } from '@nestjs/common';
import { Allow, PageNumber, Paginator, Panels, type Reply, SearchText, view, Viewer } from '../../framework';
import { PROFILE, PROFILE_ACTIONS } from './auth.extensions';
import { memberPath } from './auth.paths';
import { MemberContent } from './member.content';
import { presentProfile } from './member.presenter';

@Controller('members')
@Allow('guest')
export class MembersController {
  constructor(
    private readonly content: MemberContent,
    private readonly paginator: Paginator,
    private readonly panels: Panels,
  ) {}

  @Get()
  async members(
    @SearchText() q: string,
    @PageNumber() page: number,
    @Query('sort') sort?: string,
  ): Promise<Reply> {
    const query = this.content.matching(q);
    if (sort === 'newest') query.orderBy('member.id', 'DESC');
    else query.orderBy('member.usernameKey');
    const members = await this.paginator.page(query, page, 24);
    return view({ q, sort, members: members.map(presentProfile) });
  }

  @Get(':name')
  async profile(@Viewer() viewer: Viewer, @Param('name') name: string): Promise<Reply> {
    const account = await this.content.named(name);
    const member = presentProfile(account);
    const actions = await this.panels.for(PROFILE_ACTIONS, viewer, account);
    const panels = await this.panels.for(PROFILE, viewer, member);
    return view({ member, actions, panels, isOwn: viewer.id === member.id }).at(memberPath(member));
  }
}
