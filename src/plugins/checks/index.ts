import { createSourceReader, readBundle } from '../../bundler/output/bundle';
import { findDeadRules } from '../../checks/dead-rules';
import { describeDuplicates } from '../../checks/duplicates';
import type { ChecksOptions } from '../../checks/options';
import { findUndefinedVariables } from '../../checks/undefined-variables';
import type { Bundle } from '../../css/bundle';
import { SHEETS } from '../../css/model';
import { findWaste } from '../../css/waste';
import { hasFailed, type PluginJob } from '../diagnostics';
import { createNameSearch } from './names';

export function applyChecks({ compiler, addCheck }: PluginJob, options: ChecksOptions): void {
  const { duplicates = 'off', undefinedVariables = 'off', deadRules = 'off' } = options;
  const searchNames = createNameSearch();
  addCheck((read, compilation) => {
    const sheets = read(SHEETS);
    const readSource = createSourceReader(compilation);
    let bundle: Bundle | undefined;
    const getBundle = () => (bundle ??= readBundle(compilation, sheets));
    const isSetElsewhere = searchNames(compilation, getBundle);
    // What did not compile may be what sets a variable.
    const isWhole = !hasFailed(read, compilation);
    return [
      duplicates !== 'off' &&
        describeDuplicates(findWaste(getBundle(), compiler.watchMode), duplicates, readSource),
      undefinedVariables !== 'off' &&
        isWhole &&
        findUndefinedVariables(sheets, {
          severity: undefinedVariables,
          known: options.knownVariables ?? [],
          isSetElsewhere,
          readSource,
        }),
      deadRules !== 'off' && findDeadRules(sheets, deadRules, readSource),
    ].flatMap((found) => found || []);
  });
}
