// Vue 2.7's template compiler ignores `outputSourceRange` while `NODE_ENV` is `production`, and we
// need the offsets of attributes in every mode.
// https://github.com/vuejs/vue/blob/main/src/compiler/parser/index.ts
// Guarded by: test/acceptance/old-hosts.test.ts

export function outsideProduction(work: () => unknown): void {
  const { env } = process;
  const isProduction = env.NODE_ENV === 'production';
  if (isProduction) env.NODE_ENV = 'development';
  try {
    work();
  } finally {
    if (isProduction) env.NODE_ENV = 'production';
  }
}
