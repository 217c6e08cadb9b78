import path from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import type { ReadFacts } from '../bundler/facts';
import { getFileSystem } from '../bundler/request/files';
import { detectLanguage } from '../css/language';
import { type BaselineEntry, toBaselineEntry } from '../diagnostics/baseline';
import { mergeDigests } from '../diagnostics/digest';
import {
  type Finding,
  formatExcerpt,
  fromContext,
  LOADER_FINDINGS,
  SIDE_FAILURES,
  warning,
} from '../diagnostics/finding';
import { checkEncoding } from '../diagnostics/limits';
import { sharedOutputs } from '../diagnostics/shared-output';
import { distinct, identifyFinding, summarize } from '../diagnostics/summary';
import { inNodeModules } from '../files/paths';
import { SourceFile } from '../text/source-file';
import { remember } from '../utils/collections';
import { type Accepts, applyBaseline } from './baseline';
import { collectFacts } from './facts';
import { addFinding, NAME, onAssets } from './hooks';

/** Returns errors and warnings at the end of a build. It may read the facts that the loaders sent. */
export type Finder = (read: ReadFacts, compilation: Compilation) => Finding[];

/** All that the checks of one compilation found. */
export interface Outcome {
  compilation: Compilation;
  read: ReadFacts;
  /** Open and accepted findings alike, each once. */
  found: Finding[];
  /** Whether the baseline or an allow comment accepts a finding. */
  accepts: Accepts;
  /** The baseline's entries that no build finds any more. */
  stale: BaselineEntry[];
}

/** What the build makes. A feature's plugin may change it for the plugins that start later. */
export interface Product {
  /** False if the output is code for other builds to import, so that no page script may be added. */
  isApp: boolean;
  /** Goes into the hash of each CSS Modules class name, unless the config has a salt. */
  classSalt?: string;
}

/** What each feature's plugin gets, to add its checks and warnings to the build. */
export interface PluginJob {
  compiler: Compiler;
  product: Product;
  /** Adds a warning about the config to every build. */
  warn: (text: string) => void;
  addFinder: (find: Finder) => void;
  /** Calls the listener once a compilation has all its assets and errors. */
  onOutcome: (listener: (outcome: Outcome) => void) => void;
}

/** Whether the bundler or one of our loaders has met an error that is no check's finding. */
export const hasFailed = (read: ReadFacts, { errors }: Compilation): boolean =>
  errors.length > 0 ||
  read(LOADER_FINDINGS).some(({ severity, key }) => severity === 'error' && !key);

/** After each build, runs all checks, applies the baseline, and reports each finding once. */
export function applyDiagnostics(compiler: Compiler, name: string | undefined): PluginJob {
  const baseline = applyBaseline(compiler, name);
  const read = collectFacts(compiler);
  const listeners: ((outcome: Outcome) => void)[] = [];
  let printed = new Set<BaselineEntry>();
  const finders: Finder[] = [
    (read) => read(LOADER_FINDINGS),
    (read, compilation) => (hasFailed(read, compilation) ? [] : read(SIDE_FAILURES)),
    (_, compilation) => (compilation.errors.length > 0 ? findWrongEncodings(compilation) : []),
  ];
  let outcome: Omit<Outcome, 'stale'> | undefined;
  compiler.hooks.afterCompile.tap(NAME, (compilation) => {
    if (compilation.compiler !== compiler || !outcome) return;
    for (const listener of listeners) listener({ ...outcome, stale: baseline.listStale() });
    outcome = undefined;
  });
  // The checks run last, as one may read the HTML pages and the minified CSS.
  onAssets(compiler, compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_REPORT, (compilation) => {
    const all = finders
      .flatMap((find) => find(read, compilation))
      .map((finding) => fromContext(finding, compiler.context));
    const found = addExcerpts(compiler, distinct(all.filter(({ isBelowLimit }) => !isBelowLimit)));
    const belowLimit = all.filter(({ isBelowLimit }) => isBelowLimit);
    const isInBaseline = baseline.judge(
      compilation,
      [...found, ...belowLimit].filter(({ isAllowed }) => !isAllowed),
    );
    const accepts: Accepts = (finding) => finding.isAllowed || isInBaseline(finding);
    outcome = { compilation, read, found, accepts };
    const open = dropPrintedElsewhere(
      compiler,
      found.filter((finding) => !accepts(finding)),
    );
    if (open.length > 0) {
      const { CHECKS } = require('../checks') as typeof import('../checks');
      for (const message of summarize(mergeDigests(open), printed, CHECKS)) {
        addFinding(compilation, message);
      }
    }
    if (compiler.watchMode) {
      printed = new Set(open.flatMap((finding) => (finding.key ? toBaselineEntry(finding) : [])));
    }
  });
  const addFinder = (find: Finder) => void finders.push(find);
  return {
    compiler,
    product: { isApp: true },
    addFinder,
    onOutcome: (listener) => void listeners.push(listener),
    warn: (text) => addFinder(() => [warning(text)]),
  };
}

/**
 * Drops the findings that another compiler of the same app, such as the server's, already prints.
 * An error that broke this build always stays.
 */
function dropPrintedElsewhere(compiler: Compiler, findings: Finding[]): Finding[] {
  const output = sharedOutputs.get(compiler);
  if (!output) return findings;
  const own = new Set(output.claim(compiler, findings, identifyFinding));
  return findings.filter(
    (finding) => own.has(finding) || (finding.severity === 'error' && !finding.key),
  );
}

/**
 * Reads the source lines for each finding that has none. The rule model stores only positions, to
 * stay small.
 */
function addExcerpts(compiler: Compiler, findings: Finding[]): Finding[] {
  const sources = new Map<string, SourceFile>();
  return findings.map((finding) => {
    const { at } = finding;
    if (!at?.line || at.excerpt !== undefined) return finding;
    const file = path.resolve(compiler.context, at.file);
    try {
      const source = remember(sources, file, () => SourceFile.read(getFileSystem(compiler), file));
      const excerpt = formatExcerpt(source.at(source.offsetAt(at.line, at.column ?? 1)));
      return { ...finding, at: { ...at, excerpt } };
    } catch {
      return finding; // Rspack keeps its virtual files where a plugin cannot read them.
    }
  });
}

/**
 * Reports the app's stylesheets that are in UTF-16. A preprocessor fails on such a file before our
 * loader sees it, and does not say why.
 */
function findWrongEncodings({ compiler, fileDependencies }: Compilation): Finding[] {
  const own = [...fileDependencies].filter((file) => detectLanguage(file) && !inNodeModules(file));
  return own.flatMap((file) => checkEncoding(getFileSystem(compiler), file) ?? []);
}
