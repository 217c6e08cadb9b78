import { userError } from '../diagnostics/finding';
import { findManifest } from '../files/packages';
import type { PluginJob } from '../plugins/diagnostics';
import { applyConsumerChecks } from './checks';
import type { Library } from './context';
import { applyExtraction, keepOwnStyles } from './css/extraction';
import { applyEntries } from './entries';
import { chooseCssMode, detectFormat } from './format';
import type { LibraryOptions } from './options';
import { applyOutput } from './output';
import { applyRuntime } from './runtime';
import { applyTreeShaking } from './tree-shaking';
import {
  isFederated,
  isRslibBundleless,
  listExtractOptions,
} from './workarounds/bundlers-plugin-names';

/** Turns a build into that of a component library. */
export function applyLibrary(job: PluginJob, options: LibraryOptions): void {
  const library = describeLibrary(job, options);
  checkOptions(library);
  job.product.isApp = false;
  // Salt class hashes with the package's name, as two libraries may both have a `.root` in a
  // `src/Button.vue`.
  job.product.classSalt = findManifest(job.compiler.context)?.name;
  if (library.format !== 'script') applyEntries(library);
  applyExtraction(library);
  applyRuntime(library);
  applyOutput(library);
  keepOwnStyles(library);
  applyConsumerChecks(library);
  if (library.format === 'es') applyTreeShaking(library);
}

function describeLibrary(job: PluginJob, options: LibraryOptions): Library {
  const { compiler } = job;
  const { output, entry, experiments } = compiler.options;
  const ofEntries =
    typeof entry === 'function' ? [] : Object.values(entry).map(({ library }) => library?.type);
  const type = output.library?.type ?? ofEntries.find(Boolean);
  const isModule =
    output.module ?? (!type && !!(experiments as { outputModule?: boolean }).outputModule);
  const format = detectFormat(type, isModule);
  // Treat a Module Federation remote as a script build, which injects its CSS: a browser loads its
  // chunks as they are, and cannot import CSS.
  const mode = chooseCssMode(options, isFederated(compiler) ? 'script' : format);
  const cssFilename = listExtractOptions(compiler)
    .map(({ filename }) => filename)
    .find((filename) => filename !== '[name].css');
  const needs = { runtimesWithNonce: new Set<string>(), setsPublicPath: false, canAttach: false };
  return { ...job, options, format, mode, type, cssFilename, needs, entries: new Map() };
}

function checkOptions({ compiler, warn, options, format, mode, type = 'script' }: Library): void {
  if (mode === 'sibling' && format === 'script') {
    throw userError(
      `\`library.css: 'sibling'\` imports the CSS, which ${type} output cannot do. Use 'inject' or 'extract'.`,
    );
  }
  if (options.split && format === 'script') {
    throw userError(
      `\`library.split\` makes files that import each other, which ${type} output cannot do. Use it for an ES or CommonJS build only.`,
    );
  }
  if (isRslibBundleless(compiler) && (mode === 'inject' || options.split)) {
    throw userError(
      "Rslib's `bundle: false` emits the CSS itself, so `library` cannot inject or split it. Remove `bundle: false`, and set `library.split` for a file for each component.",
    );
  }
  if (mode === 'sibling' && isFederated(compiler)) {
    warn(
      "A browser cannot follow the CSS imports that `library.css: 'sibling'` puts into a Module Federation remote.\n\nUse 'inject'.",
    );
  }
  if (options.insert && mode !== 'inject') {
    warn(
      `\`library.insert\` has no effect, as this build's CSS is in files.\n\nSet \`library.css: 'inject'\`, or leave \`insert\` out.`,
    );
  }
}
