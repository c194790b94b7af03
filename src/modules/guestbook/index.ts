export { GuestbookEntry } from './entities/entry.entity';
export { EntryForm, GuestEntryForm } from './forms/entry.form';
export { GuestbookModule } from './guestbook.module';
export { Guestbook } from './guestbook.service';
