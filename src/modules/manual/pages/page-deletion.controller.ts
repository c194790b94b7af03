import { Controller } from '@nestjs/common';
import { DeletionController } from '../../writing';
import type { ManualPage } from '../entities/page.entity';
import { manualPath } from '../manual.paths';
import { canDelete } from '../manual.policy';
import { ManualPageContent } from './page.content';

@Controller('manual/:id')
export class ManualPageDeletionController extends DeletionController<ManualPage> {
  protected readonly canDelete = canDelete;
  protected readonly pathAfter = manualPath;

  constructor(protected readonly content: ManualPageContent) {
    super();
  }
}
