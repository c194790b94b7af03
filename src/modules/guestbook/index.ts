export { GuestbookEntry } from './entry.entity';
export { EntryForm, GuestEntryForm } from './entry.forms';
export { Guestbook } from './guestbook';
export { GuestbookModule } from './guestbook.module';
