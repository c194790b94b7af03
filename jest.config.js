// A zone far from UTC, with a half-hour offset, so that a date that leans on the host's zone fails a test.
process.env.TZ = 'America/St_Johns';
process.env.TEST_RUN = String(process.pid);

module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: [`**/*.${process.env.TEST_SUITE || 'test'}.ts`],
  runner: '<rootDir>/test/support/runner.mjs',
  testSequencer: '<rootDir>/test/support/sequencer.js',
  maxWorkers: 2,
  globalSetup: '<rootDir>/scripts/build-assets.js',
  globalTeardown: '<rootDir>/test/support/teardown.js',
  setupFilesAfterEnv: ['<rootDir>/test/support/setup.js'],
  transform: {},
};
