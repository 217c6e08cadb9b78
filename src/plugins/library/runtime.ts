import type { Chunk, Compilation } from 'webpack';
import {
  addMissingChunks,
  dropAppChunkLoader,
  editRuntime,
  type RuntimeEdits,
} from '../../bundler/hosts';
import { nonceRuntime, publicPathRuntime } from '../../library/injector';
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
  const { RuntimeModule, RuntimeGlobals } = compiler.webpack;
  class NonceModule extends RuntimeModule {
    override generate = () => nonceRuntime(options);
  }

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
        compilation.addRuntimeModule(chunk, new NonceModule('vue-style-kit nonce'));
      });
    }
  });
}

export function addPublicPathRuntime(compilation: Compilation, chunk: Chunk): void {
  const { RuntimeModule } = compilation.compiler.webpack;
  class PublicPathModule extends RuntimeModule {
    override generate = () => publicPathRuntime(compilation.outputOptions.uniqueName ?? '');
  }
  // Run after the bundler's own module, which sets the first public path.
  compilation.addRuntimeModule(
    chunk,
    new PublicPathModule('vue-style-kit path', RuntimeModule.STAGE_ATTACH),
  );
}
