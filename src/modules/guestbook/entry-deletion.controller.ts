import { Controller } from '@nestjs/common';
import { DeletionController } from '../writing';
import type { GuestbookEntry } from './entities/entry.entity';
import { EntryContent } from './entry.content';
import { guestbookPath } from './guestbook.paths';
import { canEdit } from './guestbook.policy';

@Controller('guestbook/:id')
export class EntryDeletionController extends DeletionController<GuestbookEntry> {
  protected readonly canDelete = canEdit;
  protected readonly pathAfter = guestbookPath;

  constructor(protected readonly content: EntryContent) {
    super();
  }
}
