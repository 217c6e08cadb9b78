import type { Chunk, Compilation } from 'webpack';
import {
  editSource,
  findChunkScript,
  findChunkStylesheet,
  listChunkModules,
} from '../../bundler/chunks';
import { warning } from '../../diagnostics/finding';
import { type Edit, insertAt } from '../../files/edits';
import { cssToImport } from '../../library/cascade';
import { importStatement, prologueEnd } from '../../library/format';
import { pathBetween, withoutQuery } from '../../library/urls';
import { addDiagnostic } from '../hooks';
import { emittedFiles, type Library, readAsset } from './context';
import type { StyleGraph, StyleSource } from './graph';
import { rebaseUrls } from './stylesheets';

/** Moves each chunk's CSS beside its script, and returns the imports for the scripts. */
export function placeSiblings(
  { options, format, mode, cssFilename }: Library,
  compilation: Compilation,
  graph: StyleGraph,
): Map<Chunk, Edit[]> {
  const files = moveStyles(compilation, cssFilename);
  const imports = new Map<Chunk, Edit[]>();
  const hasComponent = (piece: StyleSource) =>
    typeof piece !== 'string' &&
    listChunkModules(compilation, piece).some((module) =>
      /\.vue(?:\||$)/.test(module.identifier()),
    );
  for (const chunk of mode === 'sibling' ? compilation.chunks : []) {
    const script = findChunkScript(chunk);
    if (!script) continue;
    const inherited = graph.inheritedBy(chunk);
    const importsItsOwn = (source: StyleSource) => hasComponent(source) && !inherited.has(source);
    const specifiers = cssToImport<StyleSource>(
      chunk,
      graph.listGroups(chunk),
      importsItsOwn,
    ).flatMap((piece) => {
      if (typeof piece === 'string') return piece;
      const file = files.get(piece);
      return file ? (options.specifier?.(file) ?? pathBetween(script, file)) : [];
    });
    const code = specifiers.map((specifier) => importStatement(specifier, format)).join('');
    if (code) imports.set(chunk, [insertAt(prologueEnd(readAsset(compilation, script)), code)]);
  }
  return imports;
}

function moveStyles(compilation: Compilation, cssFilename: unknown): Map<Chunk, string> {
  const emitted = emittedFiles(compilation);
  const moves = [...compilation.chunks].flatMap((chunk) => {
    const [from, script] = [findChunkStylesheet(chunk), findChunkScript(chunk)];
    if (!from) return [];
    const to = script
      ? withoutQuery(script).replace(/(?:\.[cm]?js)?$/, '.css')
      : withoutQuery(from);
    const { source, info } = compilation.getAsset(from)!;
    const edits = rebaseUrls(compilation, from, to, emitted);
    // The name now carries the script's hash, which `realContentHash` then takes from both files.
    const { contenthash = [], immutable = false } = script
      ? compilation.getAsset(script)!.info
      : info;
    return {
      chunk,
      from,
      to,
      source: editSource(compilation, source, edits),
      info: { ...info, contenthash, immutable },
    };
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
