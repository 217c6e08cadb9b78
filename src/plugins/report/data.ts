import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { readBundle } from '../../bundler/output/bundle';
import { SHEETS } from '../../css/model';
import { findWaste } from '../../css/waste';
import { splitBaselineEntry } from '../../diagnostics/baseline';
import { getFindingFile, getMessage, PREFIX } from '../../diagnostics/finding';
import { findManifest } from '../../files/packages';
import type { ReportData, ReportFinding } from '../../report/data';
import { describeCascade, type Layering } from '../../report/stylesheets';
import type { Outcome } from '../diagnostics';
import { declaredLayers } from '../hooks';

/** Gathers what the report shows. */
export function collectReportData(outcome: Outcome, layering: Layering): ReportData {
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
  // Of a layer that is declared both under a condition and outside, the report shows the later place.
  const fixedOrder = [...new Set(declared.toReversed())].reverse();
  return {
    title: findManifest(context)?.name ?? path.basename(context),
    builtAt: new Date().toISOString(),
    mode: compilation.options.mode ?? 'production',
    errors: [...compilation.errors].map(summarizeError),
    ...describeCascade(bundle, layering, fixedOrder, otherFiles),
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

/** A bundler's first line often says only which loader failed. */
function summarizeError(error: Error): string {
  const lines = stripVTControlCharacters(getMessage(error))
    .split('\n')
    .map((line) =>
      line
        .replace(/^[\s×│╰─▶]+|^.*Module build failed.*/g, '')
        .replace(PREFIX, '')
        .trim(),
    );
  return (lines.find(Boolean) ?? '').slice(0, 300);
}

function listFindings({ found, accepts, stale }: Outcome): ReportFinding[] {
  const current = found.flatMap((finding): ReportFinding[] => {
    const { key, at, severity, message, fix = '', isAllowed } = finding;
    if (!key) return [];
    const status = isAllowed ? 'comment' : accepts(finding) ? 'baseline' : 'open';
    const { check, subject } = key;
    const file = getFindingFile(finding);
    return [{ ...at, file, check, subject, status, severity, message, fix }];
  });
  const gone = stale.map(splitBaselineEntry).map(([file, check, subject]): ReportFinding => ({
    file,
    check,
    subject,
    status: 'stale',
    message: `\`${subject}\` is no longer found`,
    fix: 'Build once with `VUE_STYLE_KIT_BASELINE=prune` to drop it.',
  }));
  const isOpen = ({ status }: ReportFinding) => status === 'open';
  return [...current.filter(isOpen), ...current.filter((one) => !isOpen(one)), ...gone];
}
