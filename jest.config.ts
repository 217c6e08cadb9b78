/** @jest-config-loader-options {"transpileOnly": true, "skipProject": true, "compilerOptions": {"moduleResolution": "bundler"}} */
import type { Config } from 'jest';

export default {
  roots: ['<rootDir>/test'],
  globalSetup: '<rootDir>/scripts/start-browser.mjs',
  globalTeardown: '<rootDir>/scripts/stop-browser.mjs',
  testMatch: ['**/*.test.ts'],
  modulePathIgnorePatterns: ['/test/(?:hosts|acceptance)/.*/package.json'],
  testEnvironment: '<rootDir>/scripts/jest-environment.cjs',
  testSequencer: '<rootDir>/scripts/jest-sequencer.cjs',
  transform: { '\\.ts$': '<rootDir>/scripts/jest-transform.cjs' },
  // A test builds with a cold compiler and may open a page.
  testTimeout: 180_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '2500MB',
} satisfies Config;
