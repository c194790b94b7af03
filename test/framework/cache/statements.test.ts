import { MINUTE, QueryCache } from '../../../src/framework';
import { isWriting, tablesRead, tableWritten } from '../../../src/framework/cache/statements';
import { travel } from '../../support/clock';
import { useSite } from '../../support/site';

const TABLES = new Set(['posts', 'members', 'comments']);

it.each([
  ['SELECT * FROM posts p, members m, `comments` c', ['posts', 'members', 'comments']],
  ['SELECT a, "members"."id" FROM /* all */ "posts"', ['posts']],
  [
    'SELECT 1 FROM (posts JOIN members) WHERE id IN (SELECT id FROM (SELECT 1 FROM comments) c)',
    ['posts', 'members', 'comments'],
  ],
  ['WITH recent (id) AS (SELECT id FROM posts) SELECT REPLACE(id, 1, 2) FROM recent FOR UPDATE', ['posts']],
  ['SELECT * FROM some_view', undefined],
  ['SELECT * FROM main.posts', undefined],
])('knows what %s reads', (sql, tables) => {
  expect([isWriting(sql), tablesRead(sql, TABLES)]).toEqual([false, tables]);
});

it.each([
  ["/* why */ UPDATE posts SET title = '-- x'", 'posts'],
  ['-- why\nDELETE FROM "members"', 'members'],
  ['INSERT OR IGNORE INTO comments(id) SELECT id FROM posts', 'comments'],
  ['WITH old AS (SELECT 1) UPDATE posts SET title = 1', undefined],
  ['UPDATE posts, members SET members.name = posts.title', undefined],
  ['DELETE comments FROM posts JOIN comments', undefined],
  ['TRUNCATE posts', undefined],
])('knows what %s writes', (sql, table) => {
  expect([isWriting(sql), tableWritten(sql, TABLES)]).toEqual([true, table]);
});

describe('a cached result', () => {
  const site = useSite();
  let loads = 0;
  const read = (sql) => site.get(QueryCache).remember(sql, () => (loads++, site.database.query(sql)));

  it('is renewed by a write behind a comment, to a table after a comma', async () => {
    const { id } = await site.createMember();
    const sql = `SELECT MAX(m.role) AS role FROM table_versions v, members m WHERE m.id = ${id}`;
    expect(await read(sql)).toEqual([{ role: 'member' }]);
    await site.database.query(`/* promotion */ UPDATE members SET role = 'author' WHERE id = ${id}`);
    expect(await read(sql)).toEqual([{ role: 'author' }]);
  });

  it('is renewed by any write if its own statement cannot be read, and by age', async () => {
    const loadsFor = async (sql, between) => {
      await read(sql);
      loads = 0;
      await between();
      await read(sql);
      return loads;
    };
    expect(await loadsFor('SELECT 1 FROM posts', () => site.createMember())).toBe(0);
    await site.database.query('CREATE VIEW all_posts AS SELECT id FROM posts');
    expect(await loadsFor('SELECT 1 FROM all_posts', () => site.createMember())).toBe(1);
    await site.database.query('DROP VIEW all_posts');
    expect(await loadsFor('SELECT 1 FROM posts', () => travel(11 * MINUTE))).toBe(1);
  });
});
