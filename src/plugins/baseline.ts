import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import {
  type BaselineEntry,
  BaselineError,
  splitBaselineEntry,
  toBaselineEntry,
} from '../diagnostics/baseline';
import { BaselineFile } from '../diagnostics/baseline-file';
import {
  configError,
  type Finding,
  getMessage,
  PREFIX,
  userError,
  warning,
} from '../diagnostics/finding';
import { findRealPath, relativePath } from '../files/paths';
import { findWriteTarget } from '../files/writing';
import { remember } from '../utils/collections';
import { addFinding, NAME } from './hooks';

const VARIABLE = 'VUE_STYLE_KIT_BASELINE';

const files = new Map<string, BaselineFile>();

/** Tells whether the baseline accepts a finding. */
export type Accepts = (finding: Finding) => boolean;

export interface Baseline {
  /**
   * Compares a compilation's findings with the baseline, and returns the test for which it accepts.
   */
  judge: (compilation: Compilation, found: Finding[]) => Accepts;
  /** The entries that no build finds any more. They are known from `afterCompile` on. */
  listStale: () => BaselineEntry[];
}

export function applyBaseline(compiler: Compiler, name: string | undefined): Baseline {
  const command = process.env[VARIABLE] || undefined;
  if (command && command !== 'update' && command !== 'prune') {
    throw userError(`${VARIABLE} is "${command}". Set it to \`update\` or \`prune\`.`);
  }
  if (!name) {
    const judge: Baseline['judge'] = (compilation) => {
      if (command) {
        addFinding(
          compilation,
          warning(
            `${VARIABLE} is set, but there is no file to write. Add \`baseline: 'style-baseline.json'\` to the plugin's options.`,
          ),
        );
      }
      return () => false;
    };
    return { judge, listStale: () => [] };
  }

  const file = findWriteTarget(path.resolve(compiler.context, name));
  const app = nameApp(findWriteTarget(compiler.context), file);
  const baseline = remember(files, file, () => new BaselineFile(file));
  const { name: label, target, output, entry } = compiler.options;
  const id = JSON.stringify([app, label, target, output.path, output.filename, entry]);
  baseline.results.set(id, undefined);
  baseline.open.add(id);
  compiler.hooks.shutdown.tap(NAME, () => {
    baseline.open.delete(id);
    if (baseline.open.size === 0 && files.get(file) === baseline) files.delete(file);
  });

  let pending: { found: Set<BaselineEntry>; isComplete: boolean } | undefined;
  // Stale entries are found in `afterCompile`, as `fileDependencies` is not complete before that.
  compiler.hooks.afterCompile.tap(NAME, (compilation) => {
    if (compilation.compiler !== compiler) return;
    (existsSync(file) ? compilation.fileDependencies : compilation.missingDependencies).add(file);
    if (!pending) return;
    const { found, isComplete } = pending;
    // An entry is stale only if its file is deleted, or was built and no longer has the finding. A
    // file that this build did not read may belong to another build, or to a route not yet
    // compiled.
    const isGone = (entry: BaselineEntry) => {
      const [relative, , , owner] = splitBaselineEntry(entry);
      if (owner !== app || found.has(entry)) return false;
      const source = findRealPath(compiler.context, relative);
      const paths = [source ?? '', path.resolve(compiler.context, relative)];
      return !source || paths.some((candidate) => compilation.fileDependencies.has(candidate));
    };
    baseline.results.set(id, {
      found,
      gone: new Set(isComplete ? [...baseline.accepted].filter(isGone) : []),
    });
    const problem = finish(baseline, command, name);
    if (problem) addFinding(compilation, problem);
  });

  const judge: Baseline['judge'] = (compilation, findings) => {
    pending = undefined;
    try {
      baseline.read();
    } catch (error) {
      const fix =
        (error instanceof BaselineError && error.fix) ||
        `Restore it, or delete it and build once with ${VARIABLE}=update.`;
      addFinding(
        compilation,
        configError(`Cannot read the baseline ${name}: ${getMessage(error)}.\n\n${fix}`),
      );
      return () => false;
    }
    // A module that failed has had no check, so its entries are not stale.
    const isComplete =
      compilation.errors.length === 0 &&
      !findings.some(({ key, severity }) => !key && severity === 'error');
    // Finds a finding's entries in the baseline. It also tries the forms that release 0.2.0 wrote:
    // no app name, and an older subject or file.
    const findStored = (finding: Finding) => {
      const { key } = finding;
      if (!key) return [];
      const formerly = { ...finding, key: { ...key, file: key.formerFile ?? key.file } };
      const find = (subject: string) =>
        [finding, formerly]
          .flatMap((form) => [app, ''].map((owner) => toBaselineEntry(form, owner, subject)))
          .find((entry) => baseline.accepted.has(entry));
      const current = find(key.subject);
      return current
        ? [current]
        : (key.formerSubjects ?? []).flatMap((former) => find(former) ?? []);
    };
    const found = findings.flatMap((finding) => {
      if (finding.isBelowLimit) return findStored(finding);
      const stored = command === 'update' ? [] : findStored(finding);
      return finding.key && stored.length === 0 ? toBaselineEntry(finding, app) : stored;
    });
    pending = { found: new Set(found), isComplete };
    return (finding) => !!finding.key && (command === 'update' || findStored(finding).length > 0);
  };
  return { judge, listStale: () => (command ? [] : [...baseline.stale]) };
}

/**
 * The name of this app's section in the baseline: its path from the baseline's folder, as several
 * apps may share the file. Empty if the baseline is inside the app's folder.
 */
function nameApp(context: string, baseline: string): string {
  const isInside = baseline.startsWith(path.join(context, path.sep));
  return isInside ? '' : relativePath(path.dirname(baseline), context);
}

const countEntries = (count: number) => `${count} ${count === 1 ? 'entry' : 'entries'}`;

/**
 * Writes the baseline for `update` and `prune`. Returns a warning or an error about it, if there is
 * one.
 */
function finish(
  baseline: BaselineFile,
  command: string | undefined,
  name: string,
): Finding | undefined {
  if (baseline.text === undefined && command !== 'update') {
    return warning(
      `The baseline ${name} does not exist. Build once with ${VARIABLE}=update to make it.`,
    );
  }
  if (command) return write(baseline, command === 'update', name);
  const { size } = baseline.stale;
  if (size === 0 || [...baseline.results.values()].includes(undefined)) return undefined;
  const [verb, pronoun] = size === 1 ? ['is', 'it'] : ['are', 'them'];
  return warning(
    `${countEntries(size)} of the baseline ${name} ${verb} stale. Build once with ${VARIABLE}=prune to drop ${pronoun}.`,
  );
}

function write(baseline: BaselineFile, addsFound: boolean, name: string): Finding | undefined {
  try {
    const { total, added, dropped } = baseline.write(addsFound);
    // Write to stderr: Vue CLI and Rsbuild hide the bundler's logs, and stdout may be carrying the
    // stats as JSON.
    process.stderr.write(
      `${PREFIX} The baseline ${name} has ${countEntries(total)}: ${added} added, ${dropped} dropped.\n`,
    );
    return undefined;
  } catch (error) {
    return configError(`Cannot write the baseline ${name}: ${getMessage(error)}`);
  }
}
