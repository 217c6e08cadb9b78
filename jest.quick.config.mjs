import all from './jest.config.mjs';

/** Every test that needs no bundler, and the builds that cover the most in the least time. */
export default {
  ...all,
  testMatch: [
    '<rootDir>/test/{cls,css,css-vars,files,layering,library,pollution,sfc}/*.test.ts',
    '<rootDir>/test/*.test.ts',
    '<rootDir>/test/loaders/{cls/templates,pipeline/real-files}.test.ts',
  ],
};
