import { userError } from '../../diagnostics/finding';
import { cssModeOf, formatOf } from '../../library/format';
import type { LibraryOptions } from '../../library/options';
import type { PluginJob } from '../diagnostics';
import { applyAssets } from './assets';
import type { Library } from './context';
import { linkEntries } from './entries';
import { applyExtraction, keepOwnStyles } from './extraction';
import { applyRuntime } from './runtime';
import { applyShaking } from './shaking';
import { shareStyles } from './sharing';

/** Turns a build into that of a component library. */
export function applyLibrary({ compiler, warn }: PluginJob, options: LibraryOptions): void {
  const { output, entry, experiments } = compiler.options;
  const ofEntries =
    typeof entry === 'function' ? [] : Object.values(entry).map(({ library }) => library?.type);
  const type = output.library?.type ?? ofEntries.find(Boolean);
  const isModule =
    output.module ?? (!type && !!(experiments as { outputModule?: boolean }).outputModule);
  const format = formatOf(type, isModule);
  const library: Library = { compiler, options, format, mode: cssModeOf(options, format), type };

  if (library.mode === 'sibling' && format === 'script') {
    throw userError(
      `\`library.css: 'sibling'\` imports the CSS, which ${type ?? 'script'} output cannot do. Use 'inject' or 'extract'.`,
    );
  }
  applyExtraction(library);
  applyRuntime(library);
  applyAssets(library, linkEntries(library));
  if (library.mode === 'sibling') shareStyles(library);
  keepOwnStyles(library);
  if (format === 'es') applyShaking(library, warn);
}
