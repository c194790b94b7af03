import { Get, Param } from '@nestjs/common';
import { Type } from '@sinclair/typebox';
import { Allow, type Reply, SearchText, Viewer } from '../../../framework';
import { type Member, MemberContent, memberPath } from '../../auth';
import { ApiReplies } from '../api-replies.service';
import { ApiController, Paging } from '../api.decorators';
import { Documented } from '../operation';
import { AuthorResource, resource, type Shaped, Time, Url } from '../resources';

const ProfileResource = resource('Profile', {
  ...AuthorResource.properties,
  url: Url,
  role: Type.String(),
  bioHtml: Type.String(),
  website: Type.String(),
  favouritePlatform: Type.String(),
  joinedAt: Time,
});

@ApiController()
export class ProfilesApiController {
  constructor(
    private readonly members: MemberContent,
    private readonly replies: ApiReplies,
  ) {}

  @Get('members')
  @Allow('guest')
  @Documented({
    summary: 'List the public profiles, by name.',
    returns: ProfileResource,
    isPaged: true,
    query: { q: 'A part of a name.' },
  })
  index(@SearchText() q: string, @Paging() paging: Paging): Promise<Reply> {
    const query = this.members.matching(q).addSelect('member.bioHtml').orderBy('member.usernameKey');
    return this.replies.page(query, paging, (members) => members.map((member) => this.present(member)));
  }

  @Get('members/:name')
  @Allow('guest')
  @Documented({ summary: 'Get a public profile.', returns: ProfileResource })
  async show(@Param('name') name: string): Promise<Reply> {
    return this.replies.one(this.present(await this.members.named(name)));
  }

  @Get('me')
  @Allow('member')
  @Documented({ summary: 'Get the profile of the token’s member.', returns: ProfileResource })
  me(@Viewer() viewer: Member): Promise<Reply> {
    return this.show(viewer.username);
  }

  private present(member: Member): Shaped<typeof ProfileResource> {
    const { id, username, displayName, role, bioHtml, website, favouritePlatform, createdAt } = member;
    return {
      id,
      username,
      displayName,
      url: this.replies.urlOf(memberPath(member)),
      role,
      bioHtml,
      website,
      favouritePlatform,
      joinedAt: createdAt,
    };
  }
}
