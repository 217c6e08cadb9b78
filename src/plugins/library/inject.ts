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
import { prologueEnd } from '../../library/format';
import { injector } from '../../library/injector';
import { ABSOLUTE, withoutQuery } from '../../library/urls';
import { insertAt } from '../../text/edits';
import { hash } from '../../text/hash';
import { remember } from '../../utils/collections';
import { addFinding, NAME } from '../hooks';
import type { Library, ScriptEditor } from './context';
import { isChunk, type StyleGraph } from './graph';
import { createUrlFinder, hasSourceMaps, withoutInnerBoms } from './stylesheets';

/** Fills in `library.needs` from a compilation's modules. */
export function readInjectionNeeds(library: Library, { hooks }: Compilation): void {
  const { options, format, compiler, needs } = library;
  needs.setNonce.clear();
  hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, requirements) => {
    if (!requirements.has(compiler.webpack.RuntimeGlobals.scriptNonce)) return;
    for (const runtime of listRuntimes(chunk)) needs.setNonce.add(runtime);
  });
  hooks.finishModules.tap(NAME, ([...modules]) => {
    needs.setsPublicPath = format !== 'es' && modules.some(setsPublicPath);
    // With `none`, a consumer may still import `attachStyles` from this package.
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
  // A consumer runs split files in any order, so the ids of their sheets sort as the index has them.
  const ranked = (options.split && graph.inSourceOrder()[0]) || [];
  const ranks = new Map(ranked.map((one, index) => [one, `#${1e5 + index}`]));
  const getId = (chunk: Chunk) => `${library}:${ranks.get(chunk) ?? chunk.id}`;
  // An absolute public path is where the user says that the files are, unless their code moves it.
  const findUrls = createUrlFinder(
    compilation,
    (one) => needs.setsPublicPath || !ABSOLUTE.test(one),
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
    const sheets = listCarried(graph, chunk).flatMap(({ piece, before }) => {
      const sheet = remember(taken, piece, () => takeSheet(piece, script));
      return sheet ? { ...sheet, before: ranks.has(piece) ? undefined : before.map(getId) } : [];
    });
    if (sheets.length === 0) return [];
    const text = injector(sheets, { ...needs, options, format, library, script });
    // `__webpack_nonce__` and `__webpack_public_path__` have their values once the entry's code has run.
    const needsNonce =
      listRuntimes(chunk).some((runtime) => needs.setNonce.has(runtime)) &&
      !options.nonce &&
      options.injectAs !== 'adopted';
    const waits = (needsNonce || needs.setsPublicPath) && chunk.canBeInitial();
    return [waits ? insertAt(code.length, `\n;${text}`) : insertAt(prologueEnd(code), text)];
  };
}

/** The CSS that a chunk injects: its own, and that of the chunks which have no script or which a consumer skips. */
function listCarried(graph: StyleGraph, chunk: Chunk): { piece: Chunk; before: Chunk[] }[] {
  const [groups, inherited] = [graph.listGroups(chunk), graph.listInherited(chunk)];
  const addsItself = (piece: Chunk) => findChunkScript(piece) && !inherited.includes(piece);
  const carried = groups.flatMap(({ styled, main }) =>
    styled.filter(isChunk).filter((one) => one === chunk || (main === chunk && !addsItself(one))),
  );
  // Chunks arrive in any order, so each says which of the others it must precede.
  const listLater = (piece: Chunk) =>
    groups.flatMap(({ styled }) =>
      styled.slice(styled.indexOf(piece) + 1 || Infinity).filter(isChunk),
    );
  return [...new Set(carried)].map((piece) => ({ piece, before: [...new Set(listLater(piece))] }));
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
    sources: map.sources.map((one) => portableSource(one, compilation.compiler.context)),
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

/** Names a source from the context, without the loaders that a module's name begins with. */
function portableSource(source: string, context: string): string {
  const file = source.slice(source.lastIndexOf('!') + 1).replace(/^webpack:\/\/|[?|].*/g, '');
  return `webpack://${withDot(path.isAbsolute(file) ? relativePath(context, file) : file)}`;
}
