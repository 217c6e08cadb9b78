import type { Compilation, Compiler } from 'webpack';
import { createFactTaker, factsStage, type ReadFacts } from '../bundler/facts';
import { fileSystemOf } from '../bundler/files';
import { languageOfFile } from '../css/language';
import { type BaselineEntry, entryOf } from '../diagnostics/baseline';
import {
  type Diagnostic,
  DIAGNOSTICS,
  SIDE_FAILURES,
  toDiagnostic,
  warning,
} from '../diagnostics/finding';
import { checkEncoding } from '../diagnostics/limits';
import { distinct, summarize } from '../diagnostics/summary';
import { inNodeModules } from '../files/paths';
import { type Accepts, applyBaseline } from './baseline';
import { addDiagnostic, onAssets } from './hooks';

/** Finds what shows only over the whole build, from the facts that the loaders sent. */
export type Check = (read: ReadFacts, compilation: Compilation) => Diagnostic[];

/** All that the checks of one compilation found. */
export interface Outcome {
  compilation: Compilation;
  read: ReadFacts;
  found: Diagnostic[];
  accepts: Accepts;
}

/** What the plugin of each feature is applied to. */
export interface PluginJob {
  compiler: Compiler;
  /** Adds a warning about the config to every build. */
  warn: (text: string) => void;
  addCheck: (check: Check) => void;
  onOutcome: (listener: (outcome: Outcome) => void) => void;
}

/** Runs all checks in one tap, as facts can be taken only once, and reports each result once. */
export function applyDiagnostics(compiler: Compiler, baseline: string | undefined): PluginJob {
  const readBaseline = applyBaseline(compiler, baseline);
  const takeFacts = createFactTaker();
  const listeners: ((outcome: Outcome) => void)[] = [];
  let printed = new Set<BaselineEntry>();
  const checks: Check[] = [
    (read) => read(DIAGNOSTICS),
    (read, compilation) =>
      compilation.errors.length === 0 ? read(SIDE_FAILURES) : findWrongEncodings(compilation),
  ];
  onAssets(compiler, factsStage(compiler), (compilation) => {
    const read = takeFacts(compilation);
    const found = distinct(checks.flatMap((check) => check(read, compilation)));
    const accepts = readBaseline(compilation, found);
    for (const listener of listeners) listener({ compilation, read, found, accepts });
    const open = found.filter((one) => !accepts(one));
    for (const message of summarize(open, printed)) addDiagnostic(compilation, message);
    if (compiler.watchMode) {
      printed = new Set(open.flatMap(({ entry }) => (entry ? entryOf(entry) : [])));
    }
  });
  const addCheck = (check: Check) => void checks.push(check);
  return {
    compiler,
    addCheck,
    onOutcome: (listener) => void listeners.push(listener),
    warn: (text) => addCheck(() => [warning(text)]),
  };
}

/** A preprocessor fails on a file in UTF-16 before our loader sees it, and does not say why. */
function findWrongEncodings({ compiler, fileDependencies }: Compilation): Diagnostic[] {
  const own = [...fileDependencies].filter((file) => languageOfFile(file) && !inNodeModules(file));
  return own
    .flatMap((file) => checkEncoding(fileSystemOf(compiler), file) ?? [])
    .map((finding) => toDiagnostic(finding, compiler.context));
}
