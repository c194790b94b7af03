import { Controller, Get } from '@nestjs/common';
import { Allow, PageNumber, type Reply, view, Viewer } from '../../../framework';
import { pageOfList } from '../../../framework/pagination';
import { DAYS_IN_BIN } from '../../writing';
import { RevisionContent } from '../history/revision.content';
import { restoreManualFilePath, restoreManualPagePath } from '../manual.paths';
import { canDelete } from '../manual.policy';
import { ManualPageContent } from './page.content';

const PAGE_SIZE = 20;

@Controller('manual/bin')
export class ManualBinController {
  constructor(
    private readonly content: ManualPageContent,
    private readonly revisions: RevisionContent,
  ) {}

  /** Pages, then files. A member finds the files that they deleted themselves. */
  @Get()
  @Allow('member')
  async bin(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    const pages = canDelete(viewer) ? await this.content.inBinOf(viewer).getMany() : [];
    const files = await this.revisions.inBinOf(viewer).getMany();
    const deleted = [
      ...pages.map((item) => ({ ...item, restorePath: restoreManualPagePath(item) })),
      ...files.map((item) => ({
        ...item,
        title: this.revisions.describe(item).title,
        restorePath: restoreManualFilePath(item),
      })),
    ];
    return view({ pages: pageOfList(deleted, { number: page, size: PAGE_SIZE }), days: DAYS_IN_BIN });
  }
}
