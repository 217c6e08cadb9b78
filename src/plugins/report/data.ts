import path from 'node:path';
import { readBundle } from '../../bundler/output/bundle';
import { CHECKS } from '../../checks';
import { SHEETS } from '../../css/model';
import { findWaste } from '../../css/waste';
import { createMeasure } from '../../css/waste/sizes';
import { splitBaselineEntry } from '../../diagnostics/baseline';
import { getFindingFile, getManualPage } from '../../diagnostics/finding';
import { sortByImportance } from '../../diagnostics/summary';
import { findManifest } from '../../files/packages';
import type { ReportCheck, ReportFinding } from '../../report/data';
import type { ReportContent } from '../../report/html';
import { describeCascade, type Layering } from '../../report/stylesheets';
import type { Outcome } from '../diagnostics';
import { declaredLayers } from '../hooks';
import { listErrors } from './errors';
import { createGeneratedNameReader } from './generated-names';

/** Gathers what the report shows. */
export function collectReportData(outcome: Outcome, layering: Layering): ReportContent {
  const { compilation, read } = outcome;
  const { context, watchMode } = compilation.compiler;
  const bundle = readBundle(compilation, read(SHEETS));
  const findings = listFindings(outcome);
  const waste = findWaste(bundle, watchMode);
  const otherFiles = [
    ...findings.map(({ file }) => file),
    ...waste.flatMap(({ kind, name, at, imports }) => [
      ...(kind === 'partial' ? [name] : []),
      ...[at, ...imports].map(({ file }) => file),
    ]),
  ];
  const declared = declaredLayers.get(compilation) ?? [];
  // A layer that is declared both under a condition and outside it keeps its later position.
  const fixedOrder = [...new Set(declared.toReversed())].reverse();
  return {
    title: findManifest(context)?.name ?? path.basename(context),
    builtAt: new Date().toISOString(),
    mode: compilation.options.mode ?? 'production',
    errors: listErrors(outcome),
    isEmitted:
      compilation.errors.length === 0 || compilation.options.optimization.emitOnErrors !== false,
    ...describeCascade(bundle, {
      layering,
      fixedOrder,
      otherFiles,
      measure: createMeasure(bundle, watchMode),
      readGeneratedNames: createGeneratedNameReader(compilation),
    }),
    checks: listChecks(findings),
    findings,
    waste: waste.map(({ name, bytes, cause, fix, imports }) => ({
      name,
      bytes,
      cause: `It ${cause}.`,
      fix,
      imports,
    })),
  };
}

function listChecks(findings: ReportFinding[]): ReportCheck[] {
  const names = new Set(findings.map(({ check }) => check));
  // An old baseline entry may name a check that no longer exists. That one gets an empty summary.
  const summaries = new Map(CHECKS.map(({ name, summary }) => [name, summary]));
  return [...new Set([...summaries.keys(), ...names])]
    .filter((name) => names.has(name))
    .map((name) => ({ name, summary: summaries.get(name) ?? '', manual: getManualPage(name) }));
}

/** The open findings, the accepted ones, and then the baseline's entries that no finding has. */
function listFindings({ found, accepts, stale }: Outcome): ReportFinding[] {
  const staleEntries = stale.map(splitBaselineEntry);
  const explained = new Set<unknown>();
  const ofChecks = found.filter(({ key }) => key);
  const current = sortByImportance(ofChecks, CHECKS).map((finding): ReportFinding => {
    const { at, severity, message, fix = '', isAllowed } = finding;
    const { check, subject, formerSubjects = [], formerFile } = finding.key!;
    const status = isAllowed ? 'comment' : accepts(finding) ? 'baseline' : 'open';
    const file = getFindingFile(finding);
    const ownEntries = (isAllowed ? staleEntries : []).filter(
      ([entryFile, entryCheck, entrySubject]) =>
        [file, formerFile].includes(entryFile) &&
        entryCheck === check &&
        [subject, ...formerSubjects].includes(entrySubject),
    );
    for (const entry of ownEntries) explained.add(entry);
    const hasStaleEntry = ownEntries.length > 0 || undefined;
    return { ...at, file, check, subject, status, hasStaleEntry, severity, message, fix };
  });
  const gone = staleEntries
    .filter((entry) => !explained.has(entry))
    .map(([file, check, subject]): ReportFinding => ({
      file,
      check,
      subject,
      status: 'stale',
      message: `\`${subject}\` is no longer found`,
      fix: 'Build once with `VUE_STYLE_KIT_BASELINE=prune` to drop it.',
    }));
  const isOpen = ({ status }: ReportFinding) => status === 'open';
  return [...current.filter(isOpen), ...current.filter((finding) => !isOpen(finding)), ...gone];
}
