export default {
  roots: ['<rootDir>/test'],
  testEnvironment: 'jsdom',
  testEnvironmentOptions: { customExportConditions: ['node'] },
  transform: { '\\.vue$': 'vue-style-kit/jest', '\\.js$': 'babel-jest' },
  globals: { 'vue-jest': { transform: { scss: './test/compile-scss.cjs' } } },
};
