import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { WritingModule } from '../writing';
import { GuestbookApiController } from './api/guestbook.controller';
import { GuestbookEntry } from './entities/entry.entity';
import { EntryDeletionController } from './entry-deletion.controller';
import { EntryContent } from './entry.content';
import { GuestbookEntryController } from './entry.controller';
import { GuestbookController } from './guestbook.controller';
import * as paths from './guestbook.paths';
import { Guestbook } from './guestbook.service';
import { ManageGuestbookController } from './manage-guestbook.controller';
import { CreateGuestbook1797701300000 } from './migrations/1797701300000-create-guestbook';

@Feature({
  name: 'guestbook',
  requires: ['api', 'auth', 'comments', 'editor', 'feeds', 'moderation', 'notifications', 'writing'],
  optional: { label: 'Guestbook', description: 'Guests and members leave a few words.' },
  entities: [GuestbookEntry],
  migrations: [CreateGuestbook1797701300000],
  paths,
  menu: [
    { menu: 'footer', label: 'Guestbook', path: paths.guestbookPath(), order: 60 },
    { menu: 'admin', group: 'community', label: 'Guestbook', path: paths.manageGuestbookPath(), order: 40 },
  ],
})
@Module({
  imports: [WritingModule],
  controllers: [
    GuestbookEntryController,
    EntryDeletionController,
    GuestbookApiController,
    GuestbookController,
    ManageGuestbookController,
  ],
  providers: [EntryContent, Guestbook],
})
export class GuestbookModule {}
