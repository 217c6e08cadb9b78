import type * as Babel from '@babel/parser';
import type * as Dom from '@vue/compiler-dom';
import type * as Sfc from '@vue/compiler-sfc';
import { userError } from '../diagnostics/finding';
import { requireFrom, requireThrough } from '../files/packages';
import { remember } from '../utils/collections';
import type { VueCompiler } from './descriptor';
import { vue2Compiler, type Vue2Sfc } from './vue2';
import { vue3Compiler } from './vue3';

const compilers = new Map<string, VueCompiler>();

/**
 * Loads the compiler of the Vue that the project in `directory` has installed, once for each
 * process.
 */
export const loadVueCompiler = (directory: string): VueCompiler =>
  remember(compilers, directory, () => load(directory));

function load(directory: string): VueCompiler {
  const sfc = requireFrom<typeof Sfc | Vue2Sfc>(directory, 'vue/compiler-sfc');
  if (!sfc) {
    throw userError(`Cannot find vue/compiler-sfc from ${directory}. Install Vue 2.7 or 3.`);
  }
  const dependency = <T>(name: string) =>
    requireThrough<T>(directory, 'vue/compiler-sfc', '@vue/compiler-sfc', name)!;
  return 'babelParse' in sfc
    ? vue3Compiler(sfc, dependency<typeof Dom>('@vue/compiler-dom'))
    : vue2Compiler(sfc, dependency<typeof Babel>('@babel/parser').parse);
}
