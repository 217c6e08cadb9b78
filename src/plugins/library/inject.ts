import path from 'node:path';
import type { Chunk, Compilation, Module } from 'webpack';
import {
  findChunkScript,
  findChunkStylesheet,
  getResource,
  isCssModule,
} from '../../bundler/chunks';
import { warning } from '../../diagnostics/finding';
import { remember } from '../../files/collections';
import { type Edit, insertAt } from '../../files/edits';
import { inNodeModules, PACKAGE_ROOT, relativePath, withDot } from '../../files/paths';
import { hash } from '../../files/text';
import { cssToInject } from '../../library/cascade';
import { prologueEnd } from '../../library/format';
import { injector, type Sheet } from '../../library/injector';
import { findAssetUrls, pathBetween, withoutQuery } from '../../library/urls';
import { addDiagnostic } from '../hooks';
import { emittedFiles, type Library, localPublicPath, readAsset } from './context';
import type { StyleGraph, StyleSource } from './graph';
import { hasSourceMaps, withoutInnerBoms } from './stylesheets';

/** What a library's own code asks of the injector. */
export interface InjectionNeeds {
  /** The entry chunks that assign `__webpack_nonce__`. */
  setNonce: Set<Chunk['id']>;
  setsPublicPath: boolean;
  /** The library's code uses `attachStyles`. */
  canAttach: boolean;
}

export function readInjectionNeeds(modules: Module[]): Partial<InjectionNeeds> {
  const scripts = modules.filter(
    (module) => !isCssModule(module) && !inNodeModules(getResource(module)),
  );
  const runtime = path.join(PACKAGE_ROOT, 'dist/runtime.');
  return {
    setsPublicPath: scripts.some((module) =>
      /__webpack_public_path__\s*=[^=]/.test(module.originalSource()?.source().toString() ?? ''),
    ),
    canAttach: modules.some(
      (module) =>
        getResource(module).startsWith(runtime) ||
        /vue-style-kit[\\/](?:dist[\\/])?runtime/.test(module.identifier()),
    ),
  };
}

/** Takes the CSS files out of the output, and returns the code that each script adds them with. */
export function injectStyles(
  { options, format }: Library,
  compilation: Compilation,
  graph: StyleGraph,
  needs: InjectionNeeds,
): Map<Chunk, Edit[]> {
  const emitted = emittedFiles(compilation);
  // A public path from the root is where the user says that the files are.
  const publicPath = localPublicPath(compilation)?.replace(/^\/.*/, '\0');
  const getId = (chunk: Chunk) => `${compilation.outputOptions.uniqueName}:${chunk.id}`;
  const isChunk = (piece: StyleSource) => typeof piece !== 'string';
  const hasScript = (piece: StyleSource) => !isChunk(piece) || findChunkScript(piece) !== undefined;
  const texts = new Map<string, ReturnType<typeof readStyle>>();
  const injectors = new Map<Chunk, Edit[]>();

  const library = compilation.outputOptions.uniqueName ?? '';
  // With `none`, a consumer may still import `attachStyles` from this package.
  const canAttach = needs.canAttach || options.insert === 'none';
  const followsPublicPath = needs.setsPublicPath && format !== 'es';

  for (const chunk of compilation.chunks) {
    const script = findChunkScript(chunk);
    if (!script) continue;
    const inherited = graph.inheritedBy(chunk);
    const sheets = cssToInject<StyleSource>(
      chunk,
      graph.listGroups(chunk),
      (piece) => hasScript(piece) && !inherited.has(piece),
    ).flatMap(({ piece, before }): Sheet[] => {
      const file = isChunk(piece) && findChunkStylesheet(piece);
      if (!file) return [];
      const { css, map } = remember(texts, file, () => readStyle(compilation, file, script));
      const urls = findAssetUrls(css, file, publicPath, emitted).map((url) => ({
        ...url,
        fromScript: pathBetween(script, url.target),
      }));
      const mapPath = map && !map.startsWith('data:') ? pathBetween(script, map) : map;
      return [
        { id: getId(piece), css, urls, before: before.filter(isChunk).map(getId), map: mapPath },
      ];
    });
    if (sheets.length === 0) continue;
    const code = readAsset(compilation, script);
    const text = injector(sheets, { options, format, library, canAttach, followsPublicPath });
    // `__webpack_nonce__` and `__webpack_public_path__` have their values once the entry's code has run.
    const needsNonce =
      needs.setNonce.has(chunk.id) && !options.nonce && options.injectAs !== 'adopted';
    const waits = needsNonce || (followsPublicPath && chunk.canBeInitial());
    injectors.set(chunk, [
      waits ? insertAt(code.length, `\n;${text}`) : insertAt(prologueEnd(code), text),
    ]);
  }

  for (const [file, { css }] of texts) {
    compilation.deleteAsset(file);
    if (options.injectAs !== 'adopted' || !/(?:^|[;}]|\*\/)\s*@import\b/i.test(css)) continue;
    const text = `The CSS of ${file} has an @import, which an adopted stylesheet ignores.\n\nLink that stylesheet from the page, or use \`injectAs: 'style'\`.`;
    addDiagnostic(compilation, warning(text));
  }
  return injectors;
}

/** A CSS file's final text, and the name or `data:` address of its source map. */
function readStyle(
  compilation: Compilation,
  file: string,
  script: string,
): { css: string; map?: string } {
  const { source } = compilation.getAsset(file)!;
  const devtool = JSON.stringify(compilation.options.devtool ?? false);
  const css = withoutInnerBoms(source.source().toString());
  const map = hasSourceMaps(compilation) && source.map();
  if (!map) return { css };

  const json = JSON.stringify({
    ...map,
    file: undefined,
    sources: map.sources.map((one) => portableSource(one, compilation.compiler.context)),
    sourcesContent: devtool.includes('nosources') ? undefined : map.sourcesContent,
  });
  if (devtool.includes('inline')) {
    return { css, map: `data:application/json;base64,${Buffer.from(json).toString('base64')}` };
  }
  const name = `${withoutQuery(script).replace(/\.[cm]?js$/, '')}.${hash(json)}.styles.map`;
  compilation.emitAsset(name, new compilation.compiler.webpack.sources.RawSource(json), {
    development: true,
  });
  return { css, map: devtool.includes('hidden') ? undefined : name };
}

/** Names a source from the context, without the loaders that a module's name begins with. */
function portableSource(source: string, context: string): string {
  const file = source.slice(source.lastIndexOf('!') + 1).replace(/^webpack:\/\/|[?|].*/g, '');
  return `webpack://${withDot(path.isAbsolute(file) ? relativePath(context, file) : file)}`;
}
