import type { Compilation, Module } from 'webpack';
import { getResource, isCssModule, listChunkModules } from '../../bundler/output/chunks';
import { type Edit, insertAt } from '../../text/edits';
import { hash } from '../../text/hash';
import type { Library, Script, ScriptEditor } from '../context';
import { pathBetween } from '../urls';
import {
  CHUNK_PLACEHOLDER,
  linksEntriesItself,
  registersModules,
} from '../workarounds/rspack-linked-chunks';
import { ENTRY_PLACEHOLDER, toPlaceholder } from './stubs';

/** Stands for the path from a runtime's file to the output folder, until the files have names. */
export const OUTPUT_ROOT = '__vue_style_kit_root__';

/** Matches a placeholder only in a string, as the bundler also makes the names of variables from a request. */
const PLACEHOLDERS = new RegExp(
  `(?<=["'\`])(?:${OUTPUT_ROOT}|${ENTRY_PLACEHOLDER.source}|${CHUNK_PLACEHOLDER.source})`,
  'g',
);

/** Writes a call that never runs, but that makes a consumer's bundler keep the value `name`. */
const keep = (name: string) => `globalThis.__vueStyleKitKeep?.(${name})`;

/**
 * Names the dummy export that importers reference, so that tree shaking keeps this file. A file
 * whose namespace is visible to users gets none.
 */
const nameDummyExport = ({ chunk, entry }: Script) =>
  entry?.isRoot || entry?.module.importedBy.some(({ mayReadAll }) => mayReadAll)
    ? undefined
    : `__ran_${hash(String(chunk.id), 6)}`;

/**
 * Returns the editor that replaces each placeholder in a script with the path to its file. If that
 * file has an effect, the script also reads from it, so that a consumer's bundler keeps it.
 */
export function fillPlaceholders(
  { compiler, mode, type }: Library,
  compilation: Compilation,
  scripts: Script[],
): ScriptEditor {
  const byKey = new Map(scripts.map((script) => [String(script.chunk.id), script]));
  for (const script of scripts) if (script.entry) byKey.set(toPlaceholder(script.entry), script);
  const { entrypoints } = compilation;
  const filesWithEffects = new Set(
    scripts.flatMap(({ entry }) =>
      entry?.mustRun || entry?.droppableEffect ? entry.module.resource : [],
    ),
  );
  const actsOnLoad = (module: Module) =>
    isCssModule(module) ? mode === 'inject' : filesWithEffects.has(getResource(module));
  // Rspack moves shared modules, and even an entry's own code, to chunks that are no entries. Those
  // may have effects too.
  const hasEffect = ({ chunk, code }: Script) =>
    linksEntriesItself(compiler, type) &&
    !entrypoints.has(chunk.name ?? '') &&
    (registersModules(code) || listChunkModules(compilation, chunk).some(actsOnLoad));
  const kept = new Set(scripts.filter((script) => script.entry?.mustRun ?? hasEffect(script)));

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
      // Write `Array.of(require(…))[0]`. A consumer's webpack drops a plain `require` whose result
      // is unused, and with it the file's side effect.
      if (close > end && before.startsWith('require(')) {
        return [insertAt(start - 9, 'Array.of('), filled, insertAt(close, ')[0]')];
      }
      if (!kept.has(target)) return [filled];
      if (close > end) return [filled, insertAt(close, `.then(m=>(${keep('m')},m))`)];
      // Add an import only after a real `import` statement. In development the placeholder also
      // stands in comments and module ids.
      if (!/\b(?:import|from)\s*.$/.test(before)) return [filled];
      const [dummy, local] = [nameDummyExport(target), `__kept${start}`];
      const binding = dummy ? `{${dummy} as ${local}}` : `*as ${local} `;
      return [filled, insertAt(end + 1, `;import${binding}from${specifier};${keep(local)}`)];
    });
    const dummy = kept.has(script) && nameDummyExport(script);
    return dummy ? [...edits, insertAt(code.length, `\nexport const ${dummy}={};`)] : edits;
  };
}
