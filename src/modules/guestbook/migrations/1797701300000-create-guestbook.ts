import { CreateTables, type Tables } from '../../../framework';
import { writingColumns } from '../../auth';

export class CreateGuestbook1797701300000 extends CreateTables {
  protected readonly tables: Tables = {
    guestbook_entries: (table) =>
      writingColumns(
        table.id().string('guestName', 60, { nullable: true }).string('guestEmail', 254, { nullable: true }),
      ).index('authorId'),
  };
}
