import type { Compiler } from 'webpack';
import { dropStores } from '../bundler/context';
import { NAME } from './name';

/** Frees what the loaders kept once the modules are built. A compilation itself may live long. */
export function applyCleanUp(compiler: Compiler): void {
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.seal.tap(NAME, () => dropStores(compilation));
  });
}
