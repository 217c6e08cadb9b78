import type { Chunk, Compilation } from 'webpack';
import { findChunkScript, findChunkStylesheet, listChunkModules } from '../../bundler/chunks';
import { warning } from '../../diagnostics/finding';
import { insertAt } from '../../files/edits';
import { cssToImport } from '../../library/cascade';
import { importStatement, prologueEnd } from '../../library/format';
import { pathBetween, withoutQuery } from '../../library/urls';
import { addDiagnostic } from '../hooks';
import type { Library, ScriptEditor } from './context';
import { isChunk, type StyleGraph, type StyleSource } from './graph';
import { createRebaser } from './stylesheets';

/** Moves each chunk's CSS beside its script. With `sibling`, the result has the scripts import it. */
export function placeSiblings(
  { options, format, mode, cssFilename }: Library,
  compilation: Compilation,
  graph: StyleGraph,
): ScriptEditor {
  const files = moveStyles(compilation, cssFilename);
  const hasComponent = (chunk: Chunk) =>
    listChunkModules(compilation, chunk).some((one) => /\.vue(?:\||$)/.test(one.identifier()));
  return ({ chunk, name, code }) => {
    if (mode !== 'sibling') return [];
    const importsItsOwn = (piece: StyleSource) =>
      isChunk(piece) && hasComponent(piece) && !graph.listInherited(chunk).includes(piece);
    const toSpecifier = (file?: string) =>
      file ? (options.specifier?.(file) ?? pathBetween(name, file)) : [];
    const statements = cssToImport<StyleSource>(chunk, graph.listGroups(chunk), importsItsOwn)
      .flatMap((piece) => (isChunk(piece) ? toSpecifier(files.get(piece)) : piece))
      .map((specifier) => importStatement(specifier, format));
    return statements.length > 0 ? [insertAt(prologueEnd(code), statements.join(''))] : [];
  };
}

function moveStyles(compilation: Compilation, cssFilename: unknown): Map<Chunk, string> {
  const rebase = createRebaser(compilation);
  const moves = [...compilation.chunks].flatMap((chunk) => {
    const [from, script] = [findChunkStylesheet(chunk), findChunkScript(chunk)];
    if (!from) return [];
    const to = withoutQuery(script ?? from).replace(/(?:\.[cm]?js|\.css)?$/, '.css');
    // The name now carries the script's hash, which `realContentHash` then takes from both files.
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
    addDiagnostic(compilation, warning(text));
  }
  // Rename in two steps, as one file's new name may be another's old one.
  for (const { from, to } of moves) compilation.renameAsset(from, `${to}.moving`);
  for (const { to, source, info } of moves) {
    compilation.renameAsset(`${to}.moving`, to);
    compilation.updateAsset(to, source, () => info);
  }
  return new Map(moves.map(({ chunk, to }) => [chunk, to]));
}
