import type { Compilation } from 'webpack';
import { fileSystemOf } from '../bundler/files';
import { languageOfFile } from '../css/language';
import { findUnmet, MET, NEEDS } from '../css-vars/needs';
import { DIAGNOSTICS, SIDE_FAILURES } from '../diagnostics/channel';
import { checkEncoding } from '../diagnostics/encoding';
import { type Diagnostic, PREFIX, toDiagnostic, userError } from '../diagnostics/finding';
import { inNodeModules } from '../files/paths';
import { DEFINITIONS, findCollisions } from '../pollution/collisions';
import type { OnFacts } from './hooks';

/** Adds a warning about the config to every build of a compiler. */
export type Warn = (text: string) => void;

export function addDiagnostic(compilation: Compilation, { severity, text }: Diagnostic): void {
  const list = severity === 'error' ? compilation.errors : compilation.warnings;
  list.push(userError(text));
}

/** Reports what the loaders found, once each, and what shows only over the whole build. */
export function applyDiagnostics(onFacts: OnFacts): Warn {
  const aboutConfig: Diagnostic[] = [];

  onFacts((read, compilation) => {
    const found = [
      ...aboutConfig,
      ...read(DIAGNOSTICS),
      ...(compilation.errors.length === 0 ? read(SIDE_FAILURES) : findWrongEncodings(compilation)),
      ...findUnmet(read(NEEDS), read(MET)),
      ...findCollisions(read(DEFINITIONS)),
    ];
    const byText = new Map(found.map((one) => [one.text, one]));
    for (const text of [...byText.keys()].sort()) addDiagnostic(compilation, byText.get(text)!);
  });
  return (text) => aboutConfig.push({ severity: 'warning', text: `${PREFIX} ${text}` });
}

/** A preprocessor fails on a file in UTF-16 before our loader sees it, and does not say why. */
function findWrongEncodings({ compiler, fileDependencies }: Compilation): Diagnostic[] {
  const own = [...fileDependencies].filter((file) => languageOfFile(file) && !inNodeModules(file));
  return own
    .flatMap((file) => checkEncoding(fileSystemOf(compiler), file) ?? [])
    .map((finding) => toDiagnostic(finding, compiler.context));
}
