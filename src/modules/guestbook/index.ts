export { GuestbookEntry } from './entities/entry.entity';
export { EntryForm, GuestEntryForm } from './forms/entry.form';
export { Guestbook } from './guestbook.service';
export { GuestbookModule } from './guestbook.module';
