import { ALL_AS_WARNINGS, CHECKS, chooseWhatToCollect } from '../../checks';
import type { Collection } from '../../checks/facts';
import type { ResolvedOptions } from '../../options';
import type { PluginJob } from '../diagnostics';
import { createFactReader } from './facts';

/** Runs the checks that are on after each build. Returns what the loaders must collect for them. */
export function applyChecks(
  { compiler, addFinder }: PluginJob,
  options: ResolvedOptions,
): Collection {
  const checks = options.checks === true ? ALL_AS_WARNINGS : options.checks;
  const settings = { ...options, checks, context: compiler.context };
  const running = CHECKS.flatMap((check) => check.start(settings) ?? []);
  const readFacts = createFactReader();
  if (running.length > 0) {
    addFinder((read, compilation) => {
      const facts = readFacts(read, compilation);
      return running.flatMap((find) => find(facts));
    });
  }
  return chooseWhatToCollect(settings, !!options.report);
}
