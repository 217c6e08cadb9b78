// Lets the examples, the tests and the benchmark load this checkout by its package name.
import { existsSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';

const link = 'node_modules/vue-style-kit';
if (!existsSync(link)) {
  symlinkSync(process.platform === 'win32' ? resolve() : '..', link, 'junction');
}
