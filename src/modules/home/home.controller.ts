import { Controller, Get } from '@nestjs/common';
import { Allow, Panels, type Reply, view, Viewer } from '../../framework';
import { HOME } from './home.slots';

@Controller()
@Allow('guest')
export class HomeController {
  constructor(private readonly panels: Panels) {}

  @Get()
  async index(@Viewer() viewer: Viewer): Promise<Reply> {
    return view({ panels: await this.panels.for(HOME, viewer) });
  }
}
