import type { Compilation, Compiler } from 'webpack';
import { factsStage, type ReadFacts, takeFacts } from '../bundler/facts';
import { NAME } from './name';

type Work = (compilation: Compilation) => void;

/** Rspack keeps every compilation of a watch run with its taps, so they all share one function. */
function inEach(
  compiler: Compiler,
  work: Work,
  tap: (hooks: Compilation['hooks'], run: () => void) => void,
): void {
  let current: Compilation;
  const run = () => work(current);
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    current = compilation;
    tap(compilation.hooks, run);
  });
}

export const onSeal = (compiler: Compiler, work: Work): void =>
  inEach(compiler, work, (hooks, run) => hooks.seal.tap(NAME, run));

export const onAssets = (compiler: Compiler, stage: number, work: Work): void =>
  inEach(compiler, work, (hooks, run) => hooks.processAssets.tap({ name: NAME, stage }, run));

type FactsReader = (read: ReadFacts, compilation: Compilation) => void;
export type OnFacts = (reader: FactsReader) => void;

/** The facts of a compilation can be taken only once, so all their readers share one tap. */
export function shareFacts(compiler: Compiler): OnFacts {
  const readers: FactsReader[] = [];
  onAssets(compiler, factsStage(compiler), (compilation) => {
    const read = takeFacts(compilation);
    for (const reader of readers) reader(read, compilation);
  });
  return (reader) => void readers.push(reader);
}
