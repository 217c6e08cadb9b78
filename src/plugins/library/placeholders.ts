import type { Chunk, Compilation } from 'webpack';
import { findChunkScript } from '../../bundler/chunks';
import { CHUNK_PLACEHOLDER, registersModules } from '../../bundler/hosts';
import { type Edit, insertAt } from '../../files/edits';
import { hash } from '../../files/text';
import { OUTPUT_ROOT } from '../../library/runtime';
import { ENTRY_PLACEHOLDER } from '../../library/stubs';
import { pathBetween } from '../../library/urls';
import { readAsset } from './context';
import type { Entries } from './entries';

/** Matches a placeholder only in a string, as the bundler also makes the names of variables from a request. */
const PLACEHOLDERS = new RegExp(
  `(?<=["'\`])(?:${OUTPUT_ROOT}|(${ENTRY_PLACEHOLDER.source})|${CHUNK_PLACEHOLDER.source})`,
  'g',
);

/** A use of a value that does nothing, and that no bundler can remove. */
const keep = (name: string) => `globalThis.__vueStyleKitKeep?.(${name})`;

/**
 * Gives the edits that write into a script the paths which were not known when it was made. Where
 * the imported file works by its effect, they also read from it, so that a consumer keeps it.
 */
export function createPlaceholderFiller(
  compilation: Compilation,
  entries: Entries,
): (chunk: Chunk, code: string) => Edit[] {
  const byId = new Map([...compilation.chunks].map((chunk) => [String(chunk.id), chunk]));
  const findModule = (chunk: Chunk) => entries.byName.get(chunk.name ?? '')?.module;
  const isPinned = (chunk: Chunk) =>
    findModule(chunk)
      ? entries.effects.get(findModule(chunk)!)?.isPinned
      : !compilation.entrypoints.has(chunk.name ?? '') &&
        registersModules(compilation, readAsset(compilation, findChunkScript(chunk)!));
  const pinned = new Set(
    [...byId.values()].filter((chunk) => findChunkScript(chunk) && isPinned(chunk)),
  );
  // An added export would show among those of an index.
  const starred = new Set(
    [...entries.names.keys()].flatMap(({ imports }) =>
      imports.flatMap(({ isWhole, target }) => (isWhole ? target : [])),
    ),
  );
  const nameMarker = (chunk: Chunk) => {
    const module = findModule(chunk);
    const isPublic = module && (starred.has(module) || entries.roots.includes(chunk.name!));
    return isPublic && module.exports.length > 0 ? undefined : `__ran_${hash(String(chunk.id), 6)}`;
  };

  return (chunk, code) => {
    const name = findChunkScript(chunk)!;
    const edits = [...code.matchAll(PLACEHOLDERS)].flatMap((match): Edit[] => {
      const { 0: placeholder, 1: entry, 2: id, index: start } = match;
      const end = start + placeholder.length;
      if (!entry && !id) return [{ start, end, text: pathBetween(name, '-').slice(0, -1) }];
      const target = id
        ? byId.get(id)
        : compilation.entrypoints.get(entries.findName(entry!) ?? '')?.getEntrypointChunk();
      const script = target && findChunkScript(target);
      if (!script) return [];
      const specifier = JSON.stringify(pathBetween(name, script));
      const filled = { start, end, text: specifier.slice(1, -1) };
      if (!pinned.has(target)) return [filled];

      const close = /^.\s*\)/.exec(code.slice(end, end + 20))?.[0];
      if (close) return [filled, insertAt(end + close.length, `.then(m=>(${keep('m')},m))`)];
      // In development the placeholder also stands in comments and module ids.
      const before = code.slice(Math.max(start - 9, 0), start);
      if (!/\b(?:import|from)\s*.$/.test(before)) return [filled];
      const [marker, local] = [nameMarker(target), `__kept${start}`];
      const binding = marker ? `{${marker} as ${local}}` : `*as ${local} `;
      return [filled, insertAt(end + 1, `;import${binding}from${specifier};${keep(local)}`)];
    });
    const marker = pinned.has(chunk) && nameMarker(chunk);
    return marker ? [...edits, insertAt(code.length, `\nexport const ${marker}={};`)] : edits;
  };
}
