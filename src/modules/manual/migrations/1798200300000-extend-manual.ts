import type { QueryRunner } from 'typeorm';
import { ExtendTables, type Tables } from '../../../framework';
import { sortKeyOf } from '../../../framework/text';

export class ExtendManual1798200300000 extends ExtendTables {
  protected readonly tables: Tables = {
    manual_pages: (table) => table.string('sortKey', 255, { nullable: true }).index('sortKey'),
    manual_revisions: (table) =>
      table
        .integer('baseId', { nullable: true })
        .integer('round', { nullable: true })
        .string('newTitle', 200, { nullable: true }),
  };

  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    const pages = (await runner.query('SELECT id, title FROM manual_pages')) as Row[];
    for (const { id, title } of pages)
      await runner.query('UPDATE manual_pages SET sortKey = ? WHERE id = ?', [sortKeyOf(title), id]);
    // A rename gave the title that the next one started from, or else the present one.
    const renames = (await runner.query(
      `SELECT renamed.id, COALESCE(
        (SELECT later.note FROM manual_revisions later WHERE later.pageId = renamed.pageId
          AND later.kind = 'rename' AND later.id > renamed.id ORDER BY later.id LIMIT 1), page.title) AS title
      FROM manual_revisions renamed JOIN manual_pages page ON page.id = renamed.pageId WHERE renamed.kind = 'rename'`,
    )) as Row[];
    for (const { id, title } of renames)
      await runner.query('UPDATE manual_revisions SET newTitle = ? WHERE id = ?', [title, id]);
  }
}

type Row = { id: number; title: string };
