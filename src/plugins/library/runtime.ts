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

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    const { RuntimeGlobals, RuntimeModule } = compiler.webpack;
    const { scriptNonce, loadScript, publicPath } = RuntimeGlobals;
    const addRuntime = (global: string, name: string, write: () => string) => {
      class Addition extends RuntimeModule {
        override generate = write;
      }
      compilation.hooks.runtimeRequirementInTree
        .for(global)
        .tap({ name: NAME, stage: -1 }, (chunk) => {
          if (write())
            compilation.addRuntimeModule(
              chunk,
              new Addition(`${NAME} ${name}`, RuntimeModule.STAGE_TRIGGER),
            );
        });
    };
    if (mode === 'inject') {
      compilation.hooks.runtimeRequirementInTree
        .for(loadScript)
        .tap({ name: NAME, stage: -1 }, (_, requirements) => void requirements.add(scriptNonce));
      addRuntime(scriptNonce, 'style nonce', () => nonceRuntime(options, getName(), scriptNonce));
      addRuntime(publicPath, 'assigned path', () =>
        needs.setsPublicPath ? publicPathRuntime(getName(), publicPath) : '',
      );
    }
    editRuntime(compilation, NAME, {
      css: () => '',
      libraryChunks: (code, chunk) => addMissingChunks(compilation, chunk, code),
      ...(type === 'modern-module' && {
        moduleChunks: (code) => dropAppChunkLoader(compiler, code),
      }),
      ...(format !== 'es' && {
        loadScript: loadInNode,
        publicPath: tolerateNode,
      }),
    });
  });
}
