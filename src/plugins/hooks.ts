import type { Compilation, Compiler } from 'webpack';
import { type Finding, formatFinding, userError } from '../diagnostics/finding';
import type { BuildOrder } from '../layering/build-order';

/** The name of our taps and of our logger. */
export const NAME = 'vue-style-kit';

type Work = (compilation: Compilation) => void;

/**
 * Runs `work` in a hook of each compilation. Rspack keeps the taps of every compilation in a watch
 * run, so one shared function avoids a closure that would keep each compilation alive.
 */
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

export function addFinding(compilation: Compilation, finding: Finding): void {
  const list = finding.severity === 'error' ? compilation.errors : compilation.warnings;
  list.push(userError(formatFinding(finding)));
}

/**
 * Runs `work` at the very start of `processAssets`, before any other plugin sees the chunks' files.
 */
export const onRawAssets = (compiler: Compiler, work: Work): void =>
  onAssets(compiler, compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL - 2000, work);

/** By compilation: the layers that its CSS declares first. `layering` notes them for the report. */
export const declaredLayers = new WeakMap<object, string[]>();

/** By compilation: the order that `layering` has given to the CSS's own layers, for its check. */
export const buildOrders = new WeakMap<object, BuildOrder>();
