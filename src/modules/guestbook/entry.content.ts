import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { type Description, Settings } from '../../framework';
import { WritingType } from '../writing';
import { GuestbookEntry } from './entities/entry.entity';
import { guestbookEntryPath } from './guestbook.paths';
import { canEdit } from './guestbook.policy';

@Injectable()
export class EntryContent extends WritingType<GuestbookEntry> {
  readonly name = 'guestbook_entry';
  readonly label = 'Guestbook entries';
  override readonly hasOwnPage = false;
  override readonly canEdit = canEdit;

  constructor(
    private readonly settings: Settings,
    @InjectRepository(GuestbookEntry) readonly items: Repository<GuestbookEntry>,
  ) {
    super();
  }

  describe(entry: GuestbookEntry): Description {
    const name = entry.author?.displayName ?? entry.guestName;
    return {
      ...this.writtenOf(entry),
      title: name
        ? this.settings.locale.t('Guestbook entry by {name}', { name })
        : this.settings.locale.t('Guestbook entry'),
      path: guestbookEntryPath(entry),
      guestName: entry.guestName ?? undefined,
    };
  }
}
