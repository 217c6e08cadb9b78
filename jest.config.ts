/** @jest-config-loader-options {"transpileOnly": true, "skipProject": true, "compilerOptions": {"moduleResolution": "bundler"}} */
import os from 'node:os';
import type { Config } from 'jest';

/** The tests that run a bundler, a host or a tool, and may open a page. All others are unit tests. */
const BUILDS = 'acceptance|adoption|differential|docs|examples|integrations|loaders|plugins';

/** What a worker may hold before Jest restarts it. Its builds and pages need as much again. */
const WORKER_BYTES = 2.5e9;

// A build makes many short-lived objects, and runs faster with more room for them. The workers and
// the commands that the tests start inherit this setting.
process.env.NODE_OPTIONS = `--max-semi-space-size=64 ${process.env.NODE_OPTIONS ?? ''}`;

const shared = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  modulePathIgnorePatterns: ['/test/(?:hosts|acceptance)/.*/package.json'],
  testEnvironment: '<rootDir>/scripts/jest-environment.cjs',
  transform: { '\\.ts$': '<rootDir>/scripts/jest-transform.cjs' },
};

export default {
  projects: [
    {
      ...shared,
      displayName: 'unit',
      testPathIgnorePatterns: [`<rootDir>/test/(?:${BUILDS})\\b`],
    },
    {
      ...shared,
      displayName: 'builds',
      testPathIgnorePatterns: [`<rootDir>/test/(?!(?:${BUILDS})\\b)`],
      // Jest runs these only if a test of this project is selected.
      globalSetup: '<rootDir>/scripts/start-browser.mjs',
      globalTeardown: '<rootDir>/scripts/stop-browser.mjs',
    },
  ],
  testSequencer: '<rootDir>/scripts/jest-sequencer.cjs',
  // A test builds with a cold compiler and may open a page.
  testTimeout: 180_000,
  // One worker for each core, as far as the memory allows.
  maxWorkers: Math.min(os.availableParallelism(), Math.ceil(os.totalmem() / (2 * WORKER_BYTES))),
  workerIdleMemoryLimit: WORKER_BYTES,
} satisfies Config;
