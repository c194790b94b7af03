import { Controller, Get, Post } from '@nestjs/common';
import { Allow, phrase, redirect, type Reply, view, Viewer } from '../../framework';
import { Audit } from '../auth';
import { manageProvidersPath } from './providers.paths';
import { Providers } from './providers.service';
import { Refresh } from './refresh.service';

@Controller('admin/providers')
@Allow('admin')
export class ProvidersController {
  constructor(
    private readonly audit: Audit,
    private readonly providers: Providers,
    private readonly refresh: Refresh,
  ) {}

  @Get()
  async manage(): Promise<Reply> {
    const providers = [];
    for (const provider of this.providers.all) {
      const { name, source, isOn } = provider;
      providers.push({ name, source, isOn, games: await this.providers.countGames(provider) });
    }
    return view({ providers, runs: await this.refresh.latest(14) });
  }

  @Post('refresh')
  async queue(@Viewer() viewer: Viewer): Promise<Reply> {
    await this.audit.record(viewer, { what: phrase('refreshed the catalogue') }, () =>
      this.refresh.queueAgain(),
    );
    return redirect(manageProvidersPath()).notice('The refresh is under way.');
  }
}
