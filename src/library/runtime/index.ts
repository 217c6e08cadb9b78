import type { Compilation } from 'webpack';
import { NAME } from '../../plugins/hooks';
import type { Library } from '../context';
import { OUTPUT_ROOT } from '../entries/placeholders';
import { toJsString } from '../format';
import { skipInNode } from '../workarounds/bundlers-automatic-public-path';
import { editRuntime } from '../workarounds/bundlers-runtime-modules';
import { dropAppChunkLoader } from '../workarounds/rspack-app-chunk-loader';
import { addMissingChunks } from '../workarounds/rspack-missing-chunks';
import { inPageOnly, writeCall, writeNonce, writeSharedName } from './browser-code';

/** Takes the fetching of CSS out of the bundler's runtime, and lets what is left load in Node. */
export function applyRuntime(library: Library): void {
  const { compiler, format, mode, type } = library;
  const { output, target = 'web' } = compiler.options;
  if (format === 'script') output.globalObject ??= 'globalThis';
  // Load the async chunks of CommonJS output with `require`, as the default script tag cannot reach
  // a file in a package.
  const loadsByTag = target === 'web' && output.chunkLoading === undefined && !output.chunkFormat;
  if (format === 'cjs' && loadsByTag) {
    Object.assign(output, { chunkLoading: 'require', chunkFormat: 'commonjs' });
  }

  // Define the library's name, so that a bundled `attachStyles` takes only this library's CSS.
  compiler.hooks.afterPlugins.tap(NAME, () => {
    const name = JSON.stringify(compiler.options.output.uniqueName ?? '');
    new compiler.webpack.DefinePlugin({ __VUE_STYLE_KIT_LIBRARY__: name }).apply(compiler);
  });

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    if (mode === 'inject') shareAssignedValues(library, compilation);
    if (format !== 'es') loadChunksInNode(compilation);
    editRuntime(compilation, {
      css: () => '',
      libraryChunks: (code, chunk) => addMissingChunks(compilation, chunk, code),
      ...(type === 'modern-module' && {
        moduleChunks: (code) => dropAppChunkLoader(compiler, code),
      }),
      ...(format !== 'es' && { publicPath: (code) => skipInNode(compiler, code) }),
    });
  });
}

const writeGetter = (variable: string) => `function(){return ${variable}}`;

/** Passes what the library assigns to `__webpack_nonce__` and `__webpack_public_path__` to the injector. */
function shareAssignedValues({ options, needs }: Library, compilation: Compilation): void {
  const { scriptNonce, loadScript, publicPath } = compilation.compiler.webpack.RuntimeGlobals;
  const name = compilation.outputOptions.uniqueName ?? '';
  const writeSharing = (key: 'nonce' | 'path', variable: string) =>
    writeCall('share-assigned', writeSharedName(key, name), writeGetter(variable));

  // Make the chunk loader put the nonce on each `<script>`. An async chunk reads it from there when
  // it injects its CSS.
  compilation.hooks.runtimeRequirementInTree
    .for(loadScript)
    .tap({ name: NAME, stage: -1 }, (_, requirements) => void requirements.add(scriptNonce));
  addToRuntime(compilation, scriptNonce, 'style nonce', () =>
    inPageOnly(
      `${scriptNonce}=${writeNonce(options.nonce, name)};${writeSharing('nonce', scriptNonce)}`,
    ),
  );
  addToRuntime(compilation, publicPath, 'assigned public path', () =>
    needs.setsPublicPath ? inPageOnly(writeSharing('path', publicPath)) : undefined,
  );
}

function loadChunksInNode(compilation: Compilation): void {
  const { loadScript, publicPath } = compilation.compiler.webpack.RuntimeGlobals;
  const host = 'typeof module=="object"&&module';
  const values = [loadScript, host, toJsString(OUTPUT_ROOT), writeGetter(publicPath)];
  const write = () => `${loadScript}=${writeCall('load-in-node', ...values)};`;
  addToRuntime(compilation, loadScript, 'chunks in Node', write);
}

/** Adds code to each runtime that has the variable `requirement`, after the code that defines it. */
function addToRuntime(
  compilation: Compilation,
  requirement: string,
  name: string,
  write: () => string | undefined,
): void {
  const { RuntimeModule } = compilation.compiler.webpack;
  // The bundler's own tap ends the hook, so ours must come first.
  const tap = { name: NAME, stage: -1 };
  compilation.hooks.runtimeRequirementInTree.for(requirement).tap(tap, (chunk) => {
    const code = write();
    if (!code) return;
    class Addition extends RuntimeModule {
      override generate = () => code!;
    }
    compilation.addRuntimeModule(
      chunk,
      new Addition(`${NAME} ${name}`, RuntimeModule.STAGE_ATTACH),
    );
  });
}
