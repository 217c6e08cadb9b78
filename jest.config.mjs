export default {
  roots: ['<rootDir>/test'],
  globalSetup: '<rootDir>/scripts/browser.mjs',
  testMatch: ['**/*.test.ts'],
  modulePathIgnorePatterns: ['/test/(?:hosts|acceptance)/.*/package.json'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  transformIgnorePatterns: ['/node_modules/', '/dist/'],
  // A test builds with a cold compiler and may start a browser.
  testTimeout: 180_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1500MB',
};
