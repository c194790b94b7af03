import { Injectable, type NestMiddleware } from '@nestjs/common';
import type { NextFunction, Request, Response } from 'express';
import { Settings, type Viewer } from '../../../framework';
import { viewerOf } from '../../../framework/access';
import { plainAddress } from './address';
import { OldAddresses } from './old-addresses.service';

/** An old address such as `/?p=12` is the home page here, so it never gives the 404 that others are found by. */
@Injectable()
export class HomeQueries implements NestMiddleware {
  constructor(
    private readonly settings: Settings,
    private readonly addresses: OldAddresses,
  ) {}

  async use(request: Request, response: Response, next: NextFunction): Promise<void> {
    const { originalUrl } = request;
    const path = originalUrl.startsWith('/?') && (await this.newPathOf(originalUrl, viewerOf(request)));
    // Where it leads depends on who asks.
    if (path) response.set('cache-control', 'private, no-cache').redirect(301, path);
    else next();
  }

  private async newPathOf(url: string, viewer: Viewer): Promise<string | undefined> {
    // A link with only a campaign's name in its query means the home page itself.
    if (plainAddress(url) === '/') return undefined;
    await this.settings.refresh();
    return this.addresses.newPathOf(url, viewer);
  }
}
