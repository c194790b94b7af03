import { Controller } from '@nestjs/common';
import { DeletionController } from '../writing';
import type { SitePage } from './entities/page.entity';
import { PageContent } from './page.content';
import { managePagesPath } from './pages.paths';
import { canEdit } from './pages.policy';

@Controller('pages/:id')
export class PageDeletionController extends DeletionController<SitePage> {
  protected readonly canDelete = canEdit;
  protected readonly pathAfter = managePagesPath;

  constructor(protected readonly content: PageContent) {
    super();
  }
}
