import { setImmediate as nextTurn } from 'node:timers/promises';
import { In, Like } from 'typeorm';
import { Database } from '../../../src/framework';
import { StarterStep } from '../../../src/framework/features/starter-step.entity';
import { useSite } from '../../support/site';

const site = useSite();
const rows = () => site.database.getRepository(StarterStep);
const namesLike = async (start) =>
  (await rows().findBy({ name: Like(`${start}%`) })).map(({ name }) => name).sort();

it('keeps exactly the writes that reported success, of 200 mixed ones at once', async () => {
  const operation = async (index) => {
    const name = `mixed ${index}`;
    if (index % 4 === 0) return rows().insert({ name });
    if (index % 4 === 1) return rows().save({ name });
    return site.database.atomically(async () => {
      await rows().insert({ name });
      await nextTurn();
      if (index % 4 === 3) throw new Error('Rolled back on purpose');
    });
  };
  const outcomes = await Promise.allSettled(Array.from({ length: 200 }, (_, index) => operation(index)));
  const succeeded = outcomes.flatMap(({ status }, index) => (status === 'fulfilled' ? `mixed ${index}` : []));
  expect(succeeded).toHaveLength(150);
  expect(await namesLike('mixed')).toEqual(succeeded.sort());
});

it('lets others have a turn during a long run of statements', async () => {
  let hasHadTurn = false;
  setImmediate(() => (hasHadTurn = true));
  for (let count = 0; count < 20_000 && !hasHadTurn; count++) await site.database.query('SELECT 1');
  expect(hasHadTurn).toBe(true);
});

it('goes on reading while it waits for another process to finish writing', async () => {
  const other = await new Database(site.server.config, { entities: [], migrations: [] }).initialize();
  let writing;
  await other.atomically(async () => {
    await other.query("INSERT INTO starter_steps (name) VALUES ('waited 1')");
    writing = rows().insert({ name: 'waited 2' });
    expect((await site.guest.get('/health')).status).toBe(200);
  });
  await Promise.all([writing, other.destroy()]);
  expect(await namesLike('waited')).toEqual(['waited 1', 'waited 2']);
});

it('makes repositories, query builders, raw SQL and inner transactions join the open transaction', async () => {
  const work = site.database.atomically(async () => {
    await rows().save({ name: 'joined 1' });
    await rows().createQueryBuilder().insert().values({ name: 'joined 2' }).execute();
    await site.database.query("INSERT INTO starter_steps (name) VALUES ('joined 3')");
    await site.database.atomically(() => rows().insert({ name: 'joined 4' }));
    throw new Error(`Rolled back with ${(await namesLike('joined')).length} rows`);
  });
  await expect(work).rejects.toThrow('Rolled back with 4 rows');
  expect(await namesLike('joined')).toEqual([]);
});

it('shows nobody a write that is not committed', async () => {
  let written;
  const hasWritten = new Promise((resolve) => (written = resolve));
  const writing = site.database.atomically(async () => {
    written(await rows().insert({ name: 'unseen' }));
    await new Promise((resolve) => setTimeout(resolve, 30));
    throw new Error('Rolled back on purpose');
  });
  const [, seen] = await Promise.all([writing.catch(() => {}), hasWritten.then(() => namesLike('unseen'))]);
  expect(seen).toEqual([]);
});

it('runs what waits for a commit only after one', async () => {
  const happened = [];
  await site.database.atomically(async () => {
    site.database.afterCommit(() => happened.push('after commit'));
    happened.push('inside');
  });
  const failing = site.database.atomically(async () => {
    site.database.afterCommit(() => happened.push('after rollback'));
    throw new Error('Rolled back on purpose');
  });
  await expect(failing).rejects.toThrow();
  expect(happened).toEqual(['inside', 'after commit']);
});

it('finishes both of two transactions that lock the same rows in opposite order', async () => {
  await rows().insert([{ name: 'left' }, { name: 'right' }]);
  const touch = (...names) =>
    site.database.atomically(async () => {
      for (const name of names) {
        await rows().update({ name }, { name });
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
      await rows().insert({ name: `crossed ${names[0]}` });
    });
  await Promise.all([touch('left', 'right'), touch('right', 'left')]);
  expect(await namesLike('crossed')).toEqual(['crossed left', 'crossed right']);
});

it('finishes a lone write that deadlocks with a larger transaction', async () => {
  await rows().insert([{ name: 'lone 1' }, { name: 'lone 2' }]);
  let hasLocked;
  const locked = new Promise((resolve) => (hasLocked = resolve));
  const larger = site.database.atomically(async () => {
    await rows().insert(Array.from({ length: 20 }, (_, index) => ({ name: `weight ${index}` })));
    hasLocked(await rows().update({ name: 'lone 2' }, { name: 'lone 2' }));
    await new Promise((resolve) => setTimeout(resolve, 100));
    await rows().update({ name: 'lone 1' }, { name: 'lone 1' });
  });
  await Promise.all([larger, locked.then(() => rows().delete({ name: In(['lone 1', 'lone 2']) }))]);
  expect(await namesLike('lone')).toEqual([]);
});

it('tells accents, case and emoji apart in a unique column, on either database', async () => {
  const names = ['key José', 'key jose', 'key Jose', 'key 👍', 'key 👎'];
  await rows().insert(names.map((name) => ({ name })));
  expect(await namesLike('key')).toEqual(names.sort());
});
