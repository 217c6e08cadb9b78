import type { Compilation } from 'webpack';
import { findUnmet, MET, NEEDS } from '../css-vars/needs';
import { DIAGNOSTICS } from '../diagnostics/channel';
import { type Diagnostic, PREFIX, userError } from '../diagnostics/finding';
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
      ...findUnmet(read(NEEDS), read(MET)),
      ...findCollisions(read(DEFINITIONS)),
    ];
    const byText = new Map(found.map((one) => [one.text, one]));
    for (const text of [...byText.keys()].sort()) addDiagnostic(compilation, byText.get(text)!);
  });
  return (text) => aboutConfig.push({ severity: 'warning', text: `${PREFIX} ${text}` });
}
