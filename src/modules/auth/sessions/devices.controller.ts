import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Allow, Id, NotFound, redirect, type Reply, view, Viewer } from '../../../framework';
import { devicesPath } from '../auth.paths';
import { hashOfToken } from '../token';
import { Sessions } from './sessions.service';

@Controller('account/devices')
@Allow('member')
export class DevicesController {
  constructor(private readonly sessions: Sessions) {}

  @Get()
  async devices(@Viewer() viewer: Viewer, @Req() request: Request): Promise<Reply> {
    const { default: bowser } = await import('bowser');
    const devices = (await this.sessions.of(viewer)).map(({ id, hash, lastSeenAt, data: { device } }) => {
      const { browser, os, platform } = bowser.parse(device?.userAgent || '-');
      const isCurrent = hash === hashOfToken(request.sessionID);
      return {
        id,
        lastSeenAt,
        isCurrent,
        address: device?.address,
        browser: browser.name,
        system: os.name,
        isPhone: platform.type === 'mobile',
      };
    });
    return view({ devices, hasOthers: devices.length > 1 });
  }

  @Post('others/delete')
  async destroyOthers(@Viewer() viewer: Viewer, @Req() request: Request): Promise<Reply> {
    await this.sessions.endAll(viewer, { except: request.sessionID });
    return redirect(devicesPath()).notice('Your other devices are signed out.');
  }

  @Post(':id/delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    if (!(await this.sessions.endOne(viewer, id))) throw new NotFound();
    return redirect(devicesPath()).notice('That device is signed out.');
  }
}
