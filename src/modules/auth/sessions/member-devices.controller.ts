import { Controller, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Allow, found, Id, phrase, redirect, type Reply, Viewer } from '../../../framework';
import { refererPath } from '../../../framework/http';
import { Audit } from '../audit.service';
import { Members } from '../members.service';
import { Sessions } from './sessions.service';

@Controller('admin/members/:id/devices')
@Allow('admin')
export class MemberDevicesController {
  constructor(
    private readonly audit: Audit,
    private readonly members: Members,
    private readonly sessions: Sessions,
  ) {}

  @Post('delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number, @Req() request: Request): Promise<Reply> {
    const member = found(await this.members.find(id));
    const name = member.username;
    await this.audit.record(viewer, { what: phrase('signed {name} out everywhere', { name }) }, () =>
      this.sessions.endAll(member, { except: request.sessionID }),
    );
    return redirect(refererPath(request) ?? '/').notice('{name} is signed out everywhere.', { name });
  }
}
