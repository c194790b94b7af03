// A zone far from UTC, with a half-hour offset, so that a date that leans on the host's zone fails a test.
process.env.TZ = 'America/St_Johns';

module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: [`**/*.${process.env.TEST_SUITE || 'test'}.ts`],
  testTimeout: 60_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1GB',
  globalSetup: '<rootDir>/scripts/build-assets.js',
  transformIgnorePatterns: ['/node_modules/', '/scripts/'],
  transform: { '\\.ts$': '@swc/jest' },
};
