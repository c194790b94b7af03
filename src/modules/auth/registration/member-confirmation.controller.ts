import { Controller, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Allow, found, Id, phrase, redirect, type Reply, Viewer } from '../../../framework';
import { refererPath } from '../../../framework/http';
import { Audit } from '../audit.service';
import { Members } from '../members.service';
import { Registrations } from './registrations.service';

/** For a newcomer whom the site's mail does not reach. */
@Controller('admin/members/:id/confirmation')
@Allow('admin')
export class MemberConfirmationController {
  constructor(
    private readonly audit: Audit,
    private readonly members: Members,
    private readonly registrations: Registrations,
  ) {}

  @Post()
  async create(@Viewer() viewer: Viewer, @Id() id: number, @Req() request: Request): Promise<Reply> {
    const { username: name, confirmedAt } = found(await this.members.find(id));
    if (!confirmedAt)
      await this.audit.record(viewer, { what: phrase('confirmed the account of {name}', { name }) }, () =>
        this.registrations.admit(id),
      );
    return redirect(refererPath(request) ?? '/').notice('{name} can sign in now.', { name });
  }
}
