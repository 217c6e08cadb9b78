import type { Chunk, Compilation } from 'webpack';
import {
  addMissingChunks,
  dropAppChunkLoader,
  editRuntime,
  type RuntimeEdits,
} from '../../bundler/hosts';
import { nonceRuntime } from '../../library/injector';
import { loadInNode, tolerateNode } from '../../library/runtime';
import { NAME } from '../hooks';
import type { Library } from './context';

/** Takes the fetching of CSS out of the bundler's runtime, and lets what is left load in Node. */
export function applyRuntime({ compiler, options, format, mode, type }: Library): void {
  const { output, target = 'web' } = compiler.options;
  if (format === 'script') output.globalObject ??= 'globalThis';
  // A script tag cannot load a chunk of a CommonJS package.
  if (
    format === 'cjs' &&
    target === 'web' &&
    output.chunkLoading === undefined &&
    !output.chunkFormat
  ) {
    Object.assign(output, { chunkLoading: 'require', chunkFormat: 'commonjs' });
  }

  // `attachStyles` takes only the sheets of the library that it is bundled into.
  compiler.hooks.afterPlugins.tap(NAME, () => {
    const library = JSON.stringify(compiler.options.output.uniqueName ?? '');
    new compiler.webpack.DefinePlugin({ __VUE_STYLE_KIT_LIBRARY__: library }).apply(compiler);
  });

  const edits: RuntimeEdits = {
    css: () => '',
    ...(type === 'modern-module' && { moduleChunks: (code) => dropAppChunkLoader(compiler, code) }),
    ...(format !== 'es' && {
      publicPath: (code) => (code.includes('Automatic publicPath') ? tolerateNode(code) : code),
      loadScript: loadInNode,
    }),
  };
  const { RuntimeGlobals } = compiler.webpack;
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    editRuntime(compilation, NAME, {
      ...edits,
      libraryChunks: (code, chunk) => addMissingChunks(compilation, chunk, code),
    });
    if (mode !== 'inject' || format === 'es') return;
    const served = new Set<unknown>();
    for (const requirement of [RuntimeGlobals.loadScript, RuntimeGlobals.scriptNonce]) {
      compilation.hooks.runtimeRequirementInTree.for(requirement).tap(NAME, (chunk) => {
        if (served.has(chunk.id)) return;
        served.add(chunk.id);
        addRuntimeCode(compilation, chunk, 'nonce', nonceRuntime(options));
      });
    }
  });
}

/** Adds code to a chunk's runtime, after the bundler's own modules have set their first values. */
export function addRuntimeCode(
  compilation: Compilation,
  chunk: Chunk,
  name: string,
  code: string,
): void {
  const { RuntimeModule } = compilation.compiler.webpack;
  class OwnModule extends RuntimeModule {
    override generate = () => code;
  }
  compilation.addRuntimeModule(chunk, new OwnModule(`${NAME} ${name}`, RuntimeModule.STAGE_ATTACH));
}
