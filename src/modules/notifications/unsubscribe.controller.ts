import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { Allow, found, type Reply, view } from '../../framework';
import { Preferences } from './preferences.service';
import { UnsubscribeTokens } from './unsubscribe-tokens.service';

@Controller('unsubscribe/:token')
@Allow('guest')
export class UnsubscribeController {
  constructor(
    private readonly tokens: UnsubscribeTokens,
    private readonly preferences: Preferences,
  ) {}

  /** Only buttons, because mail scanners open every link. */
  @Get()
  async unsubscribe(@Param('token') token: string): Promise<Reply> {
    const { member, kind } = found(await this.tokens.read(token));
    return view({ token, username: member.username, label: kind.label }).uncached();
  }

  /** The address says it all, so the body may have any encoding. RFC 8058 forbids a redirect in answer. */
  @Post()
  async unsubscribed(@Param('token') token: string, @Query('from') from?: string): Promise<Reply> {
    const { member, kind } = found(await this.tokens.read(token));
    const isAll = from === 'all';
    await this.preferences.stopMail(member.id, isAll ? undefined : [kind.name]);
    return view({ isAll, label: kind.label });
  }
}
