import { readFileSync } from 'node:fs';

// The fault is a race between two processes that start, so only the source shows it every time.
describe('test/support/runner.mjs', () => {
  const source = readFileSync(require.resolve('jest-light-runner'), 'utf8').replace(/\s+/g, ' ');

  it('is needed while the light runner answers all its workers when one asks for its settings', () => {
    expect(source).toContain(
      'for (const listener of listeners) { listener({ type: "jest-light-runner-worker-data"',
    );
  });

  it('rests on `_runTest` making its pool as large as `_globalConfig` says by then', () => {
    expect(source).toMatch(
      / _runTest\(test\) \{.* _globalConfig: globalConfig \} = this; const \{ maxWorkers \} = globalConfig;/,
    );
  });
});
