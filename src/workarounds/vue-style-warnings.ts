// Vue's `compileStyle` prints its notes on `>>>` and `::v-deep` to the console, and has no option
// against that. vue-loader has printed them already, so our own calls must not repeat them.
// https://github.com/vuejs/core/blob/main/packages/compiler-sfc/src/warn.ts
// Guarded by: test/markup/meet.test.ts

import console from 'node:console';

export function silenceVueWarnings<Result>(compile: () => Result): Result {
  const { warn } = console;
  console.warn = () => {};
  try {
    return compile();
  } finally {
    console.warn = warn;
  }
}
