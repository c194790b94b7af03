import { createClock } from '@sinonjs/fake-timers';
import { MINUTE } from '../../src/framework';
import { Worker } from '../../src/framework/jobs/worker';
import { travel } from './clock';
import { useSite } from './site';

/**
 * A site whose worker runs on timers that the test turns. `wait` lets time pass, so a chore runs only if the site has
 * scheduled it, and only when its interval is over.
 */
export function useScheduledSite(options?: Parameters<typeof useSite>[0]) {
  const timers = createClock();
  let spy;
  beforeAll(() => {
    const start = Worker.prototype.start;
    spy = jest.spyOn(Worker.prototype, 'start').mockImplementation(function () {
      const setInterval = jest.spyOn(globalThis, 'setInterval').mockImplementation(timers.setInterval);
      start.call(this);
      setInterval.mockRestore();
    });
  });
  const site = useSite(options);
  beforeAll(() => spy.mockRestore());

  /** Moves the date and the worker's timers on together. A longer way is quicker with `travelTo` first. */
  async function wait(minutes: number) {
    await site.settle();
    travel(minutes * MINUTE);
    timers.tick(minutes * MINUTE);
    await site.settle();
  }
  return Object.assign(site, { wait });
}
