import type { Compilation, Compiler } from 'webpack';
import { factsStage, type ReadFacts, takeFacts } from '../bundler/facts';
import { fileSystemOf } from '../bundler/files';
import { languageOfFile } from '../css/language';
import {
  type Diagnostic,
  DIAGNOSTICS,
  SIDE_FAILURES,
  toDiagnostic,
  userError,
  warning,
} from '../diagnostics/finding';
import { checkEncoding } from '../diagnostics/limits';
import { inNodeModules } from '../files/paths';
import { onAssets } from './hooks';

/** Finds what shows only over the whole build, from the facts that the loaders sent. */
export type Check = (read: ReadFacts, compilation: Compilation) => Diagnostic[];

/** What the plugin of each feature is applied to. */
export interface PluginJob {
  compiler: Compiler;
  /** Adds a warning about the config to every build. */
  warn: (text: string) => void;
  addCheck: (check: Check) => void;
}

export function addDiagnostic(compilation: Compilation, { severity, text }: Diagnostic): void {
  const list = severity === 'error' ? compilation.errors : compilation.warnings;
  list.push(userError(text));
}

/** Runs all checks in one tap, as facts can be taken only once, and reports each result once. */
export function applyDiagnostics(compiler: Compiler): PluginJob {
  const checks: Check[] = [
    (read) => read(DIAGNOSTICS),
    (read, compilation) =>
      compilation.errors.length === 0 ? read(SIDE_FAILURES) : findWrongEncodings(compilation),
  ];
  onAssets(compiler, factsStage(compiler), (compilation) => {
    const read = takeFacts(compilation);
    const found = checks.flatMap((check) => check(read, compilation));
    const byText = new Map(found.map((one) => [one.text, one]));
    for (const text of [...byText.keys()].sort()) addDiagnostic(compilation, byText.get(text)!);
  });
  const addCheck = (check: Check) => void checks.push(check);
  return { compiler, addCheck, warn: (text) => addCheck(() => [warning(text)]) };
}

/** A preprocessor fails on a file in UTF-16 before our loader sees it, and does not say why. */
function findWrongEncodings({ compiler, fileDependencies }: Compilation): Diagnostic[] {
  const own = [...fileDependencies].filter((file) => languageOfFile(file) && !inNodeModules(file));
  return own
    .flatMap((file) => checkEncoding(fileSystemOf(compiler), file) ?? [])
    .map((finding) => toDiagnostic(finding, compiler.context));
}
