import path from 'node:path';
import type { Chunk, Compilation, Module } from 'webpack';
import {
  findChunkScript,
  findChunkStylesheet,
  getResource,
  isCssModule,
  listRuntimes,
} from '../../bundler/output/chunks';
import { warning } from '../../diagnostics/finding';
import { inNodeModules, PACKAGE_ROOT, relativePath, withDot } from '../../files/paths';
import { addFinding, NAME } from '../../plugins/hooks';
import { insertAt } from '../../text/edits';
import { hash } from '../../text/hash';
import { remember } from '../../utils/collections';
import type { Library, ScriptEditor } from '../context';
import { prologueEnd } from '../format';
import { writeInjector } from '../runtime/injector';
import { ABSOLUTE, withoutQuery } from '../urls';
import { isChunk, type StyleGraph } from './style-graph';
import { createUrlFinder, hasSourceMaps, withoutInnerBoms } from './stylesheets';

/**
 * Records in `library.needs` whether the library assigns `__webpack_nonce__` or
 * `__webpack_public_path__`, and whether `attachStyles` may be called.
 */
export function readInjectionNeeds(library: Library, { hooks }: Compilation): void {
  const { options, format, compiler, needs } = library;
  needs.runtimesWithNonce.clear();
  hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, requirements) => {
    if (!requirements.has(compiler.webpack.RuntimeGlobals.scriptNonce)) return;
    for (const runtime of listRuntimes(chunk)) needs.runtimesWithNonce.add(runtime);
  });
  hooks.finishModules.tap(NAME, ([...modules]) => {
    needs.setsPublicPath = format !== 'es' && modules.some(setsPublicPath);
    // With `insert: 'none'`, a consumer may import `attachStyles` from vue-style-kit itself.
    needs.canAttach = options.insert === 'none' || modules.some(isOwnRuntime);
  });
}

const setsPublicPath = (module: Module) =>
  !isCssModule(module) &&
  !inNodeModules(getResource(module)) &&
  /__webpack_public_path__\s*=[^=]/.test(module.originalSource()?.source().toString() ?? '');

const isOwnRuntime = (module: Module) =>
  getResource(module).startsWith(path.join(PACKAGE_ROOT, 'dist/runtime.')) ||
  /vue-style-kit[\\/](?:dist[\\/])?runtime/.test(module.identifier());

/** Gives each script the code that adds its CSS, and takes that CSS's files out of the output. */
export function injectStyles(
  { options, format, needs }: Library,
  compilation: Compilation,
  graph: StyleGraph,
): ScriptEditor {
  const library = compilation.outputOptions.uniqueName ?? '';
  // A consumer may run split files in any order. So each sheet's id holds its rank in the index,
  // and the injector sorts by id.
  const ranked = (options.split && graph.inSourceOrder()[0]) || [];
  const ranks = new Map(ranked.map((rankedChunk, index) => [rankedChunk, `#${1e5 + index}`]));
  const getId = (chunk: Chunk) => `${library}:${ranks.get(chunk) ?? chunk.id}`;
  // Addresses under an absolute `publicPath` stay as written, unless the library assigns
  // `__webpack_public_path__`.
  const findUrls = createUrlFinder(
    compilation,
    (publicPath) => needs.setsPublicPath || !ABSOLUTE.test(publicPath),
  );
  const taken = new Map<Chunk, ReturnType<typeof takeSheet>>();
  function takeSheet(chunk: Chunk, script: string) {
    const file = findChunkStylesheet(chunk);
    if (!file) return undefined;
    const { css, map } = readStyle(compilation, file, script);
    compilation.deleteAsset(file);
    if (options.injectAs === 'adopted' && /(?:^|[;}]|\*\/)\s*@import\b/i.test(css)) {
      const text = `The CSS of ${file} has an @import, which an adopted stylesheet ignores.\n\nLink that stylesheet from the page, or use \`injectAs: 'style'\`.`;
      addFinding(compilation, warning(text));
    }
    return { id: getId(chunk), css, map, urls: findUrls(css, file) };
  }

  return ({ chunk, name: script, code }) => {
    const sheets = listInjected(graph, chunk).flatMap(({ cssOwner, before }) => {
      const sheet = remember(taken, cssOwner, () => takeSheet(cssOwner, script));
      return sheet ? { ...sheet, before: ranks.has(cssOwner) ? undefined : before.map(getId) } : [];
    });
    if (sheets.length === 0) return [];
    const text = writeInjector(sheets, { ...needs, options, format, library, script });
    // The injector must run after the entry's code if that code assigns `__webpack_nonce__` or
    // `__webpack_public_path__`.
    const needsNonce =
      listRuntimes(chunk).some((runtime) => needs.runtimesWithNonce.has(runtime)) &&
      !options.nonce &&
      options.injectAs !== 'adopted';
    const goesLast = (needsNonce || needs.setsPublicPath) && chunk.canBeInitial();
    return [goesLast ? insertAt(code.length, `\n;${text}`) : insertAt(prologueEnd(code), text)];
  };
}

/**
 * Lists the chunks whose CSS this chunk's script injects: itself, CSS-only chunks, and index files
 * that only re-export it, as a consumer's bundler skips those.
 */
function listInjected(graph: StyleGraph, chunk: Chunk): { cssOwner: Chunk; before: Chunk[] }[] {
  const [groups, inherited] = [graph.listGroups(chunk), graph.listInherited(chunk)];
  const addsItself = (cssOwner: Chunk) =>
    findChunkScript(cssOwner) && !inherited.includes(cssOwner);
  const injected = groups.flatMap(({ sources, main }) =>
    sources
      .filter(isChunk)
      .filter((cssChunk) => cssChunk === chunk || (main === chunk && !addsItself(cssChunk))),
  );
  // Chunks load in any order, so each sheet lists the sheets that must come after it.
  const listLater = (cssOwner: Chunk) =>
    groups.flatMap(({ sources }) =>
      sources.slice(sources.indexOf(cssOwner) + 1 || Infinity).filter(isChunk),
    );
  return [...new Set(injected)].map((cssOwner) => ({
    cssOwner,
    before: [...new Set(listLater(cssOwner))],
  }));
}

/** A CSS file's final text, and the name or `data:` address of its source map, which goes beside `script`. */
function readStyle(compilation: Compilation, file: string, script: string) {
  const { source } = compilation.getAsset(file)!;
  const devtool = JSON.stringify(compilation.options.devtool ?? false);
  const css = withoutInnerBoms(source.source().toString());
  const map = hasSourceMaps(compilation) && source.map();
  if (!map) return { css };

  const json = JSON.stringify({
    ...map,
    file: undefined,
    sources: map.sources.map((file) => portableSource(file, compilation.compiler.context)),
    sourcesContent: devtool.includes('nosources') ? undefined : map.sourcesContent,
  });
  if (devtool.includes('inline')) {
    return { css, map: `data:application/json;base64,${Buffer.from(json).toString('base64')}` };
  }
  const name = `${withoutQuery(script).replace(/\.[cm]?js$/, '')}.${hash(json)}.styles.map`;
  const { RawSource } = compilation.compiler.webpack.sources;
  compilation.emitAsset(name, new RawSource(json), { development: true });
  return { css, map: devtool.includes('hidden') ? undefined : name };
}

/**
 * Turns a module's name in a source map into `webpack://./src/A.vue`, with no loaders and no
 * absolute path.
 */
function portableSource(source: string, context: string): string {
  const file = source.slice(source.lastIndexOf('!') + 1).replace(/^webpack:\/\/|[?|].*/g, '');
  return `webpack://${withDot(path.isAbsolute(file) ? relativePath(context, file) : file)}`;
}
