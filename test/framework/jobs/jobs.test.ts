import { Injectable, Module } from '@nestjs/common';
import { AppModule } from '../../../src/app.module';
import { DAY, fromNow, Job, Jobs, MINUTE, Performs } from '../../../src/framework';
import { JobRunner } from '../../../src/framework/jobs/job-runner';
import { Worker } from '../../../src/framework/jobs/worker';
import { travel } from '../../support/clock';
import { eventually } from '../../support/command';
import { TestSite, useFreshSite } from '../../support/site';

const TRIAL = new Job<{ name: string; failures?: number }>('trial');
let attempts: string[];

@Injectable()
class Performer {
  @Performs(TRIAL)
  async perform({ name, failures = 0 }) {
    attempts.push(name);
    if (attempts.length <= failures) throw new Error('Not yet');
  }
}

@Module({ imports: [AppModule], providers: [Performer] })
class Root {}

const site = useFreshSite({ root: Root });
beforeEach(() => void (attempts = []));

it('runs a job by itself after its transaction commits, and never after a rollback', async () => {
  const rolledBack = site.database.atomically(async () => {
    await site.get(Jobs).add(TRIAL, { name: 'rolled back' });
    throw new Error('On purpose');
  });
  await expect(rolledBack).rejects.toThrow();
  await site.database.atomically(() => site.get(Jobs).add(TRIAL, { name: 'committed' }));
  await eventually(() => attempts.length);
  await site.settle();
  expect(attempts).toEqual(['committed']);
});

it('tries again after growing delays, and gives up after ten attempts', async () => {
  await site.get(Jobs).add(TRIAL, { name: 'hopeless', failures: 99 });
  const attemptsAfter = async (milliseconds) => (travel(milliseconds), await site.settle(), attempts.length);
  await site.settle();
  expect([
    await attemptsAfter(5000),
    await attemptsAfter(6000),
    await attemptsAfter(11_000),
    await attemptsAfter(20_000),
  ]).toEqual([1, 2, 2, 3]);
  expect(await site.get(Jobs).troubles()).toEqual({ retrying: 1, failed: 0 });
  for (let day = 0; day < 12; day++) await attemptsAfter(DAY);
  expect(attempts).toHaveLength(10);
  expect(await site.get(Jobs).troubles()).toEqual({ retrying: 0, failed: 1 });
  expect(site.takeErrors()).toMatchObject([{ job: 'trial', err: { message: 'Not yet' } }]);
});

it('gives each job to one of two processes', async () => {
  const other = await new TestSite().start(site.scratch, { root: Root });
  await site.get(Worker).stop();
  await other.get(Worker).stop();
  const names = Array.from({ length: 20 }, (_, index) => `job ${index}`);
  for (const name of names) await site.get(Jobs).add(TRIAL, { name });
  const claims = [];
  // In turns, as two connections of one process cannot wait for each other on SQLite.
  for (let turn = 0; turn < 4; turn++)
    claims.push(
      ...(await Promise.all(names.slice(0, 8).map(() => [site, other][turn % 2].get(JobRunner).claimNext()))),
    );
  await other.server.stop();
  expect(
    claims
      .filter(Boolean)
      .map(({ payload }) => payload.name)
      .sort(),
  ).toEqual(names.sort());
});

it('takes over the job of a process that died', async () => {
  await site.get(Worker).stop();
  await site.get(Jobs).add(TRIAL, { name: 'abandoned' }, fromNow(-1));
  const runner = site.get(JobRunner);
  expect(await runner.claimNext()).toMatchObject({ attempts: 1 });
  expect(await runner.claimNext()).toBeUndefined();
  travel(2 * MINUTE);
  expect(await runner.claimNext()).toMatchObject({ attempts: 2, payload: { name: 'abandoned' } });
});

it('gives up a job that ends its process each time', async () => {
  await site.get(Worker).stop();
  await site.get(Jobs).add(TRIAL, { name: 'deadly' });
  const runner = site.get(JobRunner);
  // Each of these claims is a process that took the job and died.
  for (let deaths = 0; deaths < 10; deaths++) {
    await runner.claimNext();
    travel(2 * MINUTE);
  }
  await runner.run(await runner.claimNext(), new AbortController().signal);
  travel(DAY);
  expect([attempts, await runner.claimNext()]).toEqual([[], undefined]);
  expect(site.takeErrors()).toMatchObject([
    { job: 'trial', err: { message: expect.stringContaining('process ended') } },
  ]);
});
