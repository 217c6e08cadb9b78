// Neither bundler has an option that leaves a module out of its runtime, such as the one that
// fetches CSS. We find the modules by their names in webpack 5.114, Rspack 2.3 and their extraction
// plugins, and replace their text: through `generate` on webpack, and `source` on Rspack.
// https://github.com/webpack/webpack/blob/main/lib/runtime/RuntimeModule.js
// Guarded by: test/plugins/library/inject.test.ts, test/plugins/library/sibling.test.ts

import type { Chunk, Compilation, RuntimeModule } from 'webpack';
import { getRspack } from '../../bundler/hosts';
import { NAME } from '../../plugins/hooks';

const RUNTIME_MODULES = {
  /** Fetches the CSS of async chunks. */
  css: /css.loading|css.*chunk.filename|chunk.filename.*css/i,
  publicPath: /^(?:publicPath|(?:webpack\/runtime\/)?(?:auto_)?public_path)$/,
  /** Rspack's chunk loader for ES apps. */
  moduleChunks: /module_chunk_loading$/,
  /** Rspack's chunk loader for ES libraries. */
  libraryChunks: /esm_chunk_loading$/,
};

type RuntimeEdits = Partial<
  Record<keyof typeof RUNTIME_MODULES, (code: string, chunk: Chunk) => string>
>;

export function editRuntime(compilation: Compilation, edits: RuntimeEdits): void {
  const kinds = Object.keys(edits) as (keyof RuntimeEdits)[];
  // Collect errors and add them to the compilation. For one thrown in a hook, Rspack prints only
  // the stack, and our errors have none.
  const errors: Error[] = [];
  compilation.hooks.processAssets.tap(NAME, () => {
    if (errors[0]) compilation.errors.push(errors[0]);
  });
  compilation.hooks.runtimeModule.tap(NAME, (module: RuntimeModule, chunk: Chunk) => {
    const kind = kinds.find((kind) => RUNTIME_MODULES[kind].test(module.name));
    const edit = kind && edits[kind];
    if (!edit) return;
    if (getRspack(compilation.compiler)) {
      const { source } = module as unknown as { source: { source: Buffer | string } };
      try {
        source.source = Buffer.from(edit(source.source.toString(), chunk));
      } catch (error) {
        errors.push(error as Error);
      }
    } else {
      const generator: { generate(): string | null } = module;
      const generate = generator.generate.bind(generator);
      generator.generate = () => edit(generate() ?? '', chunk);
    }
  });
}
