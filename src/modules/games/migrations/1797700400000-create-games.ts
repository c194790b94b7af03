import { CreateTables, type Tables } from '../../../framework';

export class CreateGames1797700400000 extends CreateTables {
  protected readonly tables: Tables = {
    games: (table) =>
      table
        .id()
        .string('title', 200)
        .string('titleKey', 255)
        .string('sortKey', 255)
        .string('developer', 255)
        .string('publisher', 255)
        .string('releaseDate', 10, { nullable: true })
        .integer('lastReleaseYear', { nullable: true })
        .integer('price', { nullable: true })
        .string('currency', 3, { nullable: true })
        .string('cover', 24, { nullable: true })
        .integer('mergedIntoId', { nullable: true })
        .integer('version')
        .time('createdAt')
        .string('excerpt', 255)
        .text('body')
        .text('html')
        .index('titleKey')
        .index('sortKey', 'id', 'mergedIntoId')
        .index('developer')
        .index('releaseDate'),
    game_outside_ids: (table) =>
      table.string('name', 150, { primary: true }).reference('gameId', 'games', 'CASCADE').index('gameId'),
  };
}
