import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  Download,
  type Limit,
  phrase,
  RateLimits,
  type Reply,
  view,
  Viewer,
} from '../../../framework';
import { tarGz } from '../../../framework/archive';
import { fieldOf } from '../../../framework/http';
import { type Member, SuspendedVisits } from '../../auth';
import { PersonalArchive } from './personal-archive.service';

const DOWNLOADS: Limit = {
  times: 5,
  seconds: 3600,
  message: phrase('You can download your data {times} times an hour.'),
};

@Controller()
export class OwnDataController {
  constructor(
    private readonly archive: PersonalArchive,
    private readonly limits: RateLimits,
    private readonly visits: SuspendedVisits,
  ) {}

  @Get('account/data')
  @Allow('member')
  show(): Reply {
    return view('own-data');
  }

  @Post('account/data')
  @Allow('member')
  async download(@Viewer() member: Member): Promise<Reply> {
    await this.limits.spend(DOWNLOADS, String(member.id));
    return new Download(`${member.username}-data.tar.gz`, 'application/gzip', () =>
      tarGz(this.archive.entriesFor(member)),
    );
  }

  @Post('suspended/data')
  @Allow('guest')
  downloadWhileSuspended(@Req() request: Request): Promise<Reply> {
    return this.visits.withTicket(fieldOf(request, 'ticket'), (member) => this.download(member));
  }
}
