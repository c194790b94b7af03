import { Controller, Get } from '@nestjs/common';
import { Allow, Config, Panels, type Reply, Settings, view, Viewer } from '../../framework';
import { AdminSettings } from './admin.settings';
import { DASHBOARD } from './admin.slots';
import { SiteFigures } from './site-figures.service';

@Controller('admin')
@Allow('moderator')
export class DashboardController {
  constructor(
    private readonly config: Config,
    private readonly settings: Settings,
    private readonly figures: SiteFigures,
    private readonly panels: Panels,
  ) {}

  @Get()
  async dashboard(@Viewer() viewer: Viewer): Promise<Reply> {
    return view({
      showsFirstSteps: viewer.role === 'admin' && this.settings.of(AdminSettings).showsFirstSteps,
      sendsMail: Boolean(this.config.smtpUrl),
      counts: await this.figures.for(viewer),
      panels: await this.panels.for(DASHBOARD, viewer),
    });
  }
}
