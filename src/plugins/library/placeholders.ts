import type { Compilation } from 'webpack';
import { scriptOf } from '../../bundler/chunks';
import { CHUNK_PLACEHOLDER } from '../../bundler/hosts';
import type { Edit } from '../../files/edits';
import { OUTPUT_ROOT } from '../../library/runtime';
import { pathBetween } from '../../library/urls';
import { type Entries, ENTRY_PLACEHOLDER } from './entries';

/** Only in a string, as the bundler also makes the names of variables from a request. */
const PLACEHOLDERS = new RegExp(
  `(?<=["'\`])(?:${OUTPUT_ROOT}|${ENTRY_PLACEHOLDER.source}|${CHUNK_PLACEHOLDER.source})`,
  'g',
);

/** Gives the edits that write into a script the paths which were not known when it was made. */
export function placeholderFiller(
  compilation: Compilation,
  entries: Entries,
): (name: string, code: string) => Edit[] {
  const chunks = new Map([...compilation.chunks].map((chunk) => [String(chunk.id), chunk]));

  function pathFor(name: string, entry?: string, id?: string): string | undefined {
    if (entry === undefined && id === undefined) return pathBetween(name, '-').slice(0, -1);
    const chunk = id
      ? chunks.get(id)
      : compilation.entrypoints.get(entries.nameOf(entry!) ?? '')?.getEntrypointChunk();
    const script = chunk && scriptOf(chunk);
    return script && JSON.stringify(pathBetween(name, script)).slice(1, -1);
  }

  return (name, code) =>
    [...code.matchAll(PLACEHOLDERS)].flatMap(({ 0: placeholder, 1: entry, 2: id, index }) => {
      const text = pathFor(name, entry, id);
      return text === undefined ? [] : { start: index, end: index + placeholder.length, text };
    });
}
