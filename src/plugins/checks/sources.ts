import path from 'node:path';
import type { Compilation, Module } from 'webpack';
import { getResource, withInnerModules } from '../../bundler/output/chunks';
import { relativePath } from '../../files/paths';
import { remember } from '../../utils/collections';

/** A module of each source file of a build, by the file's path from the compiler's context. */
export type SourceModules = Map<string, Module>;

/** Makes the function that lists a build's source files, with those that tree shaking leaves out. */
export function createSourceLister(): (compilation: Compilation) => SourceModules {
  // Cache each module's files: a rebuild keeps most modules, and on Rspack reading a module's
  // property is a slow call into Rust.
  const known = new WeakMap<Module, [file: string, module: Module][]>();
  return ({ modules, compiler }) => {
    const listFiles = (outer: Module) =>
      withInnerModules(outer).flatMap((module): [string, Module][] => {
        const file = getResource(module).split('?', 1)[0]!;
        return path.isAbsolute(file) ? [[relativePath(compiler.context, file), module]] : [];
      });
    const found: SourceModules = new Map();
    for (const outer of modules) {
      for (const [file, module] of remember(known, outer, () => listFiles(outer))) {
        if (!found.has(file)) found.set(file, module);
      }
    }
    return found;
  };
}
