import type { Compilation, Module } from 'webpack';
import { CHUNK_PLACEHOLDER, linksEntriesItself, registersModules } from '../../bundler/hosts';
import { getResource, isCssModule, listChunkModules } from '../../bundler/output/chunks';
import { OUTPUT_ROOT } from '../../library/runtime';
import { ENTRY_PLACEHOLDER, toPlaceholder } from '../../library/stubs';
import { pathBetween } from '../../library/urls';
import { type Edit, insertAt } from '../../text/edits';
import { hash } from '../../text/hash';
import type { Library, Script, ScriptEditor } from './context';

/** Matches a placeholder only in a string, as the bundler also makes the names of variables from a request. */
const PLACEHOLDERS = new RegExp(
  `(?<=["'\`])(?:${OUTPUT_ROOT}|${ENTRY_PLACEHOLDER.source}|${CHUNK_PLACEHOLDER.source})`,
  'g',
);

/** A use of a value that does nothing, and that no bundler can remove. */
const keep = (name: string) => `globalThis.__vueStyleKitKeep?.(${name})`;

/** The export that a pinned file gains, for its importers to read. None where its namespace would show it. */
const nameMarker = ({ chunk, entry }: Script) =>
  entry?.isRoot || entry?.module.importedBy.some(({ isWhole }) => isWhole)
    ? undefined
    : `__ran_${hash(String(chunk.id), 6)}`;

/**
 * Gives the edits that write into a script the paths which were not known when it was made. Where
 * the imported file works by its effect, they also read from it, so that a consumer keeps it.
 */
export function fillPlaceholders(
  { compiler, mode, type }: Library,
  compilation: Compilation,
  scripts: Script[],
): ScriptEditor {
  const byKey = new Map(scripts.map((script) => [String(script.chunk.id), script]));
  for (const script of scripts) if (script.entry) byKey.set(toPlaceholder(script.entry), script);
  const { entrypoints } = compilation;
  const acting = new Set(
    scripts.flatMap(({ entry }) => (entry?.isPinned || entry?.unkept ? entry.module.resource : [])),
  );
  const acts = (module: Module) =>
    isCssModule(module) ? mode === 'inject' : acting.has(getResource(module));
  // Rspack moves what entries share, and even an entry's own code, to chunks of its making.
  const hasEffect = ({ chunk, code }: Script) =>
    linksEntriesItself(compiler, type) &&
    !entrypoints.has(chunk.name ?? '') &&
    (registersModules(code) || listChunkModules(compilation, chunk).some(acts));
  const pinned = new Set(scripts.filter((script) => script.entry?.isPinned ?? hasEffect(script)));

  return (script) => {
    const { name, code } = script;
    const edits = [...code.matchAll(PLACEHOLDERS)].flatMap((match): Edit[] => {
      const { 0: placeholder, 1: id, index: start } = match;
      const end = start + placeholder.length;
      if (placeholder === OUTPUT_ROOT) {
        return [{ start, end, text: pathBetween(name, '-').slice(0, -1) }];
      }
      const target = byKey.get(id ?? placeholder);
      if (!target) return [];
      const specifier = JSON.stringify(pathBetween(name, target.name));
      const filled = { start, end, text: specifier.slice(1, -1) };
      const before = code.slice(Math.max(start - 9, 0), start);
      const close = end + (/^.\s*\)/.exec(code.slice(end, end + 20))?.[0].length ?? 0);
      // A consumer's webpack drops a `require` whose result is unused, and with it the file's effect.
      if (close > end && before.startsWith('require(')) {
        return [insertAt(start - 9, 'Array.of('), filled, insertAt(close, ')[0]')];
      }
      if (!pinned.has(target)) return [filled];
      if (close > end) return [filled, insertAt(close, `.then(m=>(${keep('m')},m))`)];
      // In development the placeholder also stands in comments and module ids.
      if (!/\b(?:import|from)\s*.$/.test(before)) return [filled];
      const [marker, local] = [nameMarker(target), `__kept${start}`];
      const binding = marker ? `{${marker} as ${local}}` : `*as ${local} `;
      return [filled, insertAt(end + 1, `;import${binding}from${specifier};${keep(local)}`)];
    });
    const marker = pinned.has(script) && nameMarker(script);
    return marker ? [...edits, insertAt(code.length, `\nexport const ${marker}={};`)] : edits;
  };
}
