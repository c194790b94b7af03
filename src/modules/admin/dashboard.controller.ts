import { Controller, Get } from '@nestjs/common';
import { Allow, ContentRegistry, Panels, QueryCache, type Reply, view, Viewer } from '../../framework';
import { DASHBOARD } from './admin.slots';

@Controller('admin')
@Allow('moderator')
export class DashboardController {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly cache: QueryCache,
    private readonly panels: Panels,
  ) {}

  @Get()
  async dashboard(@Viewer() viewer: Viewer): Promise<Reply> {
    const counts = this.registry.types.map(async (type) => ({
      label: type.label,
      count: await this.cache.count(type.listedFor(viewer)),
    }));
    return view({ counts: await Promise.all(counts), panels: await this.panels.for(DASHBOARD, viewer) });
  }
}
