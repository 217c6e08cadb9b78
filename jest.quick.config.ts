import type { Config } from 'jest';
import all from './jest.config.ts';

/** Every test that needs no bundler, and the builds that cover the most in the least time. */
const config: Config = {
  ...all,
  testMatch: [
    '<rootDir>/test/{cls,css,css-vars,files,layering,library,pollution,sfc}/*.test.ts',
    '<rootDir>/test/*.test.ts',
    '<rootDir>/test/loaders/{cls/templates,pipeline/real-files}.test.ts',
  ],
};

export default config;
