import { Controller } from '@nestjs/common';
import type { Viewer } from '../../../framework';
import { DeletionController } from '../../writing';
import type { PageRevision } from '../entities/revision.entity';
import { RevisionContent } from '../history/revision.content';
import { manualPagePath } from '../manual.paths';
import { canDetach } from '../manual.policy';

@Controller('manual/files/:id')
export class AttachmentDeletionController extends DeletionController<PageRevision> {
  protected readonly canDelete = canDetach;
  protected readonly pathAfter = (_viewer: Viewer, { page }: PageRevision): string =>
    manualPagePath(page.title);

  constructor(protected readonly content: RevisionContent) {
    super();
  }
}
