import type { Chunk, Compilation } from 'webpack';
import {
  findChunkScript,
  findChunkStylesheet,
  listChunkModules,
} from '../../bundler/output/chunks';
import { warning } from '../../diagnostics/finding';
import { addFinding } from '../../plugins/hooks';
import { insertAt } from '../../text/edits';
import type { Library, ScriptEditor } from '../context';
import { importStatement, prologueEnd } from '../format';
import { pathBetween, withoutQuery } from '../urls';
import { isChunk, type StyleGraph, type CssSource } from './style-graph';
import { createRebaser } from './stylesheets';

/**
 * Moves each chunk's CSS beside its script. With `css: 'sibling'`, the returned editor adds the CSS
 * imports to each script.
 */
export function placeSiblings(
  { options, format, mode, cssFilename }: Library,
  compilation: Compilation,
  graph: StyleGraph,
): ScriptEditor {
  const files = moveStyles(compilation, cssFilename);
  return ({ chunk, name, code }) => {
    if (mode !== 'sibling') return [];
    const toSpecifier = (file?: string) =>
      file ? (options.specifier?.(file) ?? pathBetween(name, file)) : [];
    const statements = listCssImports(compilation, graph, chunk)
      .flatMap((source) => (isChunk(source) ? toSpecifier(files.get(source)) : source))
      .map((specifier) => importStatement(specifier, format));
    return statements.length > 0 ? [insertAt(prologueEnd(code), statements.join(''))] : [];
  };
}

/**
 * The CSS files that a chunk imports, in order. If it imported only its own, that file would load
 * before those of its dependencies, and lose to them in the cascade.
 */
function listCssImports(compilation: Compilation, graph: StyleGraph, chunk: Chunk): CssSource[] {
  const groups = graph.listGroups(chunk);
  const ownGroups = groups.filter(({ main }) => main === chunk);
  if (ownGroups.length === 0) {
    // A shared chunk imports only the CSS that all of its importers need before it.
    const lists = groups.map(({ sources }) => sources.slice(0, sources.indexOf(chunk) + 1));
    return (lists[0] ?? []).filter((source) => lists.every((list) => list.includes(source)));
  }
  // If the only CSS is that of a shared chunk with a component, leave the import to that chunk. A
  // chunk with no component does not count, as a consumer's bundler may drop it.
  const importsItsOwn = (source: CssSource) =>
    isChunk(source) &&
    listChunkModules(compilation, source).some((module) =>
      /\.vue(?:\||$)/.test(module.identifier()),
    ) &&
    !graph.listInherited(chunk).includes(source);
  const all = [...new Set(ownGroups.flatMap(({ sources }) => sources))];
  return all.length === 1 && all[0] !== chunk && importsItsOwn(all[0]!) ? [] : all;
}

function moveStyles(compilation: Compilation, cssFilename: unknown): Map<Chunk, string> {
  const rebase = createRebaser(compilation);
  const moves = [...compilation.chunks].flatMap((chunk) => {
    const [from, script] = [findChunkStylesheet(chunk), findChunkScript(chunk)];
    if (!from) return [];
    const to = withoutQuery(script ?? from).replace(/(?:\.[cm]?js|\.css)?$/, '.css');
    // The CSS file's new name holds the script's hash, so copy the script's `contenthash`.
    // `realContentHash` then computes that hash from both files.
    const { contenthash = [], immutable = false } = compilation.getAsset(script ?? from)!.info;
    const info = { ...compilation.getAsset(from)!.info, contenthash, immutable };
    return { chunk, from, to, source: rebase(from, to), info };
  });
  const isFixed = typeof cssFilename === 'string' && !cssFilename.includes('[');
  const renamed = moves
    .map((move) => ({ ...move, from: isFixed ? cssFilename : withoutQuery(move.from) }))
    .find(({ chunk, from, to }) => chunk.canBeInitial() && from !== to);
  if (renamed && cssFilename) {
    const text = `\`library\` puts each CSS file beside its script, so ${renamed.from} is now ${renamed.to}.\n\nRemove the extraction plugin's \`filename\`. For one file of a fixed name, set \`library.combinedCss\`.`;
    addFinding(compilation, warning(text));
  }
  // Rename in two steps, as one file's new name may be another's old one.
  for (const { from, to } of moves) compilation.renameAsset(from, `${to}.moving`);
  for (const { to, source, info } of moves) {
    compilation.renameAsset(`${to}.moving`, to);
    compilation.updateAsset(to, source, () => info);
  }
  return new Map(moves.map(({ chunk, to }) => [chunk, to]));
}
