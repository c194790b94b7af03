import { CreateTables, type Tables } from '../../../framework';

export class CreateImports1797700300000 extends CreateTables {
  protected readonly tables: Tables = {
    import_runs: (table) =>
      table
        .id()
        .string('kind', 50)
        .string('fileName', 255)
        .string('state', 20)
        .time('createdAt')
        .text('options')
        .text('report'),
  };
}
