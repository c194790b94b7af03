import { CreateTables, type Tables } from '../database/migration';

export class CreateKnownModules1798000200000 extends CreateTables {
  protected readonly tables: Tables = {
    known_modules: (table) => table.string('name', 100, { primary: true }).text('contents'),
  };
}
