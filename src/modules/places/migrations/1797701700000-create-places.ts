import { CreateTables, type Tables } from '../../../framework';

export class CreatePlaces1797701700000 extends CreateTables {
  protected readonly tables: Tables = {
    places: (table) =>
      table
        .id()
        .string('itemType', 50)
        .integer('itemId')
        .string('name', 100)
        .integer('latitude')
        .integer('longitude')
        .index('itemType', 'itemId'),
  };
}
