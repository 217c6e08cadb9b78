import { addMissingChunks, dropAppChunkLoader, editRuntime } from '../../bundler/hosts';
import { nonceRuntime, publicPathRuntime } from '../../library/injector';
import { loadInNode, tolerateNode } from '../../library/runtime';
import { NAME } from '../hooks';
import type { Library } from './context';

/** Takes the fetching of CSS out of the bundler's runtime, and lets what is left load in Node. */
export function applyRuntime({ compiler, options, format, mode, type, needs }: Library): void {
  const { output, target = 'web' } = compiler.options;
  if (format === 'script') output.globalObject ??= 'globalThis';
  // A script tag cannot load a chunk of a CommonJS package.
  const loadsByTag = target === 'web' && output.chunkLoading === undefined && !output.chunkFormat;
  if (format === 'cjs' && loadsByTag) {
    Object.assign(output, { chunkLoading: 'require', chunkFormat: 'commonjs' });
  }

  // `attachStyles` takes only the sheets of the library that it is bundled into.
  const getName = () => compiler.options.output.uniqueName ?? '';
  compiler.hooks.afterPlugins.tap(NAME, () => {
    const definitions = { __VUE_STYLE_KIT_LIBRARY__: JSON.stringify(getName()) };
    new compiler.webpack.DefinePlugin(definitions).apply(compiler);
  });

  const nonce = mode === 'inject' ? `\n;${nonceRuntime(options)}` : '';
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    editRuntime(compilation, NAME, {
      css: () => '',
      libraryChunks: (code, chunk) => addMissingChunks(compilation, chunk, code),
      ...(type === 'modern-module' && {
        moduleChunks: (code) => dropAppChunkLoader(compiler, code),
      }),
      ...(format !== 'es' && {
        nonce: (code) => code + nonce,
        loadScript: (code) => loadInNode(code) + nonce,
        publicPath: (code) =>
          tolerateNode(code) + (needs.setsPublicPath ? `\n;${publicPathRuntime(getName())}` : ''),
      }),
    });
  });
}
