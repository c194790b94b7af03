import { CreateTables, type Tables } from '../../../framework';
import { writingColumns } from '../../auth';

export class CreateComments1797700900000 extends CreateTables {
  protected readonly tables: Tables = {
    comments: (table) =>
      writingColumns(
        table
          .id()
          .string('itemType', 50)
          .integer('itemId')
          .integer('parentId', { nullable: true })
          .string('position', 240)
          .string('guestName', 60, { nullable: true })
          .string('guestEmail', 254, { nullable: true }),
      )
        .index('itemType', 'itemId', 'position')
        .index('authorId'),
    comment_closures: (table) =>
      table
        .string('itemType', 50, { primary: true })
        .integer('itemId', { primary: true })
        .boolean('isByStaff'),
  };
}
