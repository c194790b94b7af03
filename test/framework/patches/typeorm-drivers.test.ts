import { Socket } from 'node:net';
import { DataSource, EntitySchema } from 'typeorm';
import { mysqlOptions } from '../../../src/framework/database/mysql';
import { isMysql, useScratch } from '../../support/scratch';

// TypeORM as it comes, without any patch.
const scratch = useScratch();
const columns = { id: { type: 'integer', primary: true }, text: { type: 'text', nullable: true } } as const;
const Note = new EntitySchema({ name: 'note', columns });
const SQLITE = { type: 'better-sqlite3', database: ':memory:' } as const;
let plain: DataSource;

beforeEach(async () => {
  const options = isMysql ? mysqlOptions(scratch.environment.DATABASE_URL) : SQLITE;
  plain = await new DataSource({ ...options, entities: [Note] }).initialize();
  await plain.synchronize(true);
});
afterEach(() => plain.destroy());

/** What goes through the runner's `query` during a transaction that commits, and one that fails. */
async function statementsOfTransactions() {
  const runner = plain.createQueryRunner();
  const query = jest.spyOn(runner, 'query');
  await runner.manager.transaction((manager) => manager.insert(Note, { id: 1 }));
  await runner.manager.transaction((manager) => manager.insert(Note, { id: 1 })).catch(() => undefined);
  await runner.release();
  return query.mock.calls
    .map(([sql]) => sql.replace(/^INSERT.*/, 'INSERT'))
    .filter((sql) => !/^SET /.test(sql));
}

describe('patches/typeorm-statement-watcher.ts', () => {
  it("rests on every statement, and the word COMMIT, going through the runner's `query`", async () => {
    const begin = expect.stringMatching(/TRANSACTION$/);
    expect(await statementsOfTransactions()).toEqual([
      begin,
      'INSERT',
      'COMMIT',
      begin,
      'INSERT',
      'ROLLBACK',
    ]);
  });

  it("rests on every way to read or write asking the data source's `createQueryRunner`", async () => {
    const notes = plain.getRepository(Note);
    const created = jest.spyOn(plain, 'createQueryRunner');
    for (const use of [
      () => notes.save({ id: 1 }),
      () => notes.find(),
      () => notes.update(1, { text: 'New' }),
      () => notes.createQueryBuilder().getCount(),
      () => notes.query('SELECT 1'),
      () => notes.delete(1),
    ]) {
      created.mockClear();
      await use();
      expect(created).toHaveBeenCalled();
    }
  });

  it('rests on a structured result having `affected` and `records`', async () => {
    const runner = plain.createQueryRunner();
    const written = await runner.query('INSERT INTO note (id) VALUES (1), (2)', [], true);
    const read = await runner.query('SELECT id FROM note ORDER BY id', [], true);
    await runner.release();
    expect([written.affected, read.records]).toEqual([2, [{ id: 1 }, { id: 2 }]]);
  });
});

(isMysql ? describe.skip : describe)('patches/typeorm-sqlite.ts', () => {
  it('is needed while TypeORM gives every caller one runner', () => {
    expect(plain.createQueryRunner()).toBe(plain.createQueryRunner());
  });

  it('rests on the exact words that begin and end a transaction', async () => {
    const words = (await statementsOfTransactions()).filter((sql) => sql !== 'INSERT');
    expect(words).toEqual(['BEGIN TRANSACTION', 'COMMIT', 'BEGIN TRANSACTION', 'ROLLBACK']);
  });

  it("rests on a runner keeping its prepared statements in `stmtCache`, and on the driver's `databaseConnection`", async () => {
    const stmtCache = new Map();
    await Object.assign(plain.createQueryRunner(), { stmtCache }).query('SELECT 1');
    expect(stmtCache.get('SELECT 1').database).toBe(plain.driver.databaseConnection);
  });

  it('rests on TypeORM writing a number into the SQL, and binding a BigInt', () => {
    const escaped = plain.driver.escapeQueryWithParameters('SELECT :a, :b', { a: 1, b: 2n });
    expect(escaped).toEqual(['SELECT 1, ?', [2n]]);
  });
});

(isMysql ? describe : describe.skip)('patches/typeorm-mysql-deadlines.ts', () => {
  it('rests on a runner asking `obtainMasterConnection` once, for a connection whose socket is its `stream`', async () => {
    const obtain = jest.spyOn(plain.driver, 'obtainMasterConnection');
    const runner = plain.createQueryRunner();
    const connection = await runner.connect();
    await runner.query('SELECT 1');
    await runner.release();
    expect(obtain).toHaveBeenCalledTimes(1);
    expect(await obtain.mock.results[0].value).toBe(connection);
    expect(connection.stream).toBeInstanceOf(Socket);
  });

  it('rests on the pool giving out no connection that was destroyed', async () => {
    const first = await plain.driver.obtainMasterConnection();
    first.destroy();
    const second = await plain.driver.obtainMasterConnection();
    second.release();
    expect(second).not.toBe(first);
  });
});

// The socket's `_host` is tried by the tests of TLS, in mysql-tls.test.ts.
(isMysql ? describe : describe.skip)('patches/typeorm-mysql.ts', () => {
  it("rests on the driver's `normalizeType` naming the type that a column gets", async () => {
    const normalise = plain.driver.normalizeType.bind(plain.driver);
    plain.driver.normalizeType = (column) => normalise(column).replace('text', 'mediumtext');
    await plain.synchronize(true);
    expect((await plain.query("SHOW COLUMNS FROM note LIKE 'text'"))[0].Type).toBe('mediumtext');
  });

  it("is needed while `findChangedColumns` is given MariaDB's NULL as a text", async () => {
    const [{ version }] = await plain.query('SELECT VERSION() AS version');
    const compared = jest.spyOn(plain.driver, 'findChangedColumns');
    await plain.driver.createSchemaBuilder().log();
    const text = compared.mock.calls[0][0].find(({ name }) => name === 'text');
    expect(text.default).toBe(version.includes('MariaDB') ? "'NULL'" : undefined);
  });
});
