import { Controller, Get, Param } from '@nestjs/common';
import { Allow, redirect, type Reply, Viewer } from '../../../framework';
import { manualPagePath, manualPath } from '../manual.paths';
import { ManualPageContent } from '../pages/page.content';
import { helpTitlesFor } from './help-titles';

@Controller('manual/help')
export class HelpController {
  constructor(private readonly pages: ManualPageContent) {}

  @Get(':feature/:controller/:action')
  @Allow('guest')
  async show(
    @Viewer() viewer: Viewer,
    @Param('feature') feature: string,
    @Param('controller') controller: string,
    @Param('action') action: string,
  ): Promise<Reply> {
    for (const title of helpTitlesFor(feature, controller, action)) {
      const page = await this.pages.withTitle(viewer, title).getOne();
      if (page) return redirect(manualPagePath(page.title));
    }
    return redirect(manualPath());
  }
}
