import type { Diagnostic } from './finding';

/** Names one kind of fact that loaders gather and the plugin judges over the whole build. */
export interface Channel<Fact> {
  name: string;
  /** Never set. It carries the type. */
  fact?: Fact;
}

export const DIAGNOSTICS: Channel<Diagnostic> = { name: 'diagnostics' };
/** Shown only if the bundler reports no error, which would most likely be the same one. */
export const SIDE_FAILURES: Channel<Diagnostic> = { name: 'side-failures' };
