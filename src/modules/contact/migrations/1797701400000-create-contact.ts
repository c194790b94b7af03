import { CreateTables, type Tables } from '../../../framework';

export class CreateContact1797701400000 extends CreateTables {
  protected readonly tables: Tables = {
    contact_messages: (table) =>
      table
        .id()
        .reference('senderId', 'members', 'SET NULL')
        .string('name', 60)
        .string('email', 254)
        .boolean('isHandled')
        .time('createdAt')
        .text('text')
        .index('senderId')
        .index('isHandled'),
  };
}
