import { CreateTables, type Tables } from '../../../framework';

export class CreateMedia1797700150000 extends CreateTables {
  protected readonly tables: Tables = {
    images: (table) =>
      table
        .id()
        .string('token', 24)
        .reference('uploaderId', 'members', 'SET NULL')
        .string('name', 255)
        .string('alt', 300)
        .string('caption', 300)
        .integer('width')
        .integer('height')
        .integer('bytes')
        .time('createdAt')
        .unique('token')
        .index('uploaderId', 'bytes')
        .index('bytes'),
    image_uses: (table) =>
      table
        .string('itemType', 50, { primary: true })
        .integer('itemId', { primary: true })
        .string('place', 10, { primary: true })
        .reference('imageId', 'images', 'CASCADE', { primary: true })
        .integer('position')
        .boolean('isByUploader')
        .time('endedAt', { nullable: true })
        .index('imageId'),
  };
}
