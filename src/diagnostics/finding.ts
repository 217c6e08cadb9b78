import { relativePath } from '../files/paths';
import type { Place } from '../files/source-file';

/** Something that the user should change, at the place where they wrote it. */
export interface Finding {
  severity: 'error' | 'warning';
  place: Place;
  message: string;
  fix: string;
  /** Set if a baseline can accept it. */
  key?: FindingKey;
}

/** What identifies a finding within its file, wherever in that file it moves. */
export interface FindingKey {
  check: CheckName;
  /** A selector or a name. */
  subject: string;
}

/** For each check, whether the allow comment applies. */
const CHECKS = {
  pollution: true,
  bareSelectors: true,
  collisions: true,
  layering: true,
  unusedClass: true,
  unknownClass: false,
  uncompiledCls: false,
  unknownBinding: false,
};

export type CheckName = keyof typeof CHECKS;

/** A place as plain data. */
export interface Location {
  /** From the compiler's context. */
  file: string;
  /** `file:line:column` */
  label: string;
  excerpt: string;
}

/** A finding as the bundler prints it. Plain data, so that it survives a cache. */
export interface Diagnostic {
  severity: 'error' | 'warning';
  text: string;
  /** Set if a baseline can accept it. */
  entry?: FindingKey & { file: string; fix: string };
}

export const PREFIX = '[vue-style-kit]';
export const ALLOW = 'vue-style-kit-allow';
const EXCERPT_WIDTH = 120;

/** Thrown where a mistake leaves no way to go on with the file. */
export class FindingError extends Error {
  constructor(readonly finding: Finding) {
    super(finding.message);
  }
}

export function errorAt(place: Place, message: string, fix: string): Finding {
  return { severity: 'error', place, message, fix };
}

/** A diagnostic about the config or the whole build, which has no place in a source file. */
export const warning = (text: string): Diagnostic => ({
  severity: 'warning',
  text: `${PREFIX} ${text}`,
});
export const configError = (text: string): Diagnostic => ({ ...warning(text), severity: 'error' });

export function describePlace({ source, offset, isUnknown }: Place, context: string): string {
  const { line, column } = source.positionAt(offset);
  return relativePath(context, source.path) + (isUnknown ? '' : `:${line}:${column}`);
}

export const locatePlace = (place: Place, context: string): Location => ({
  file: relativePath(context, place.source.path),
  label: describePlace(place, context),
  excerpt: place.isUnknown
    ? 'The line is not known: a loader made this, and gave no source map for it.'
    : excerpt(place),
});

export const toDiagnostic = (finding: Finding, context: string): Diagnostic =>
  diagnosticAt(locatePlace(finding.place, context), finding);

export function diagnosticAt(
  { file, label, excerpt }: Location,
  { severity, message, fix, key }: Omit<Finding, 'place'>,
): Diagnostic {
  const parts = [
    `${PREFIX} ${label} ${message}`,
    excerpt,
    key ? `${fix}\n${howToAccept(key.check)}` : fix,
  ];
  return {
    severity,
    text: parts.filter(Boolean).join('\n\n'),
    entry: key && { ...key, file, fix },
  };
}

const howToAccept = (check: CheckName) =>
  `To accept it, ${CHECKS[check] ? `put /* ${ALLOW} */ before the rule, or ` : ''}` +
  'set `baseline` and build once with VUE_STYLE_KIT_BASELINE=update.';

function excerpt({ source, offset }: Place): string {
  const { line, column } = source.positionAt(offset);
  const width = String(line).length;
  const from = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
  const clip = (number: number) => source.line(number).slice(from, from + EXCERPT_WIDTH);
  const row = (mark: string, label: number | '', text: string) =>
    `${mark} ${String(label).padStart(width)} | ${text}`.trimEnd();
  const indent = clip(line)
    .slice(0, column - 1 - from)
    .replace(/[^\t]/g, ' ');
  return [
    ...(line > 1 ? [row(' ', line - 1, clip(line - 1))] : []),
    row('>', line, clip(line)),
    row(' ', '', `${indent}^`),
  ].join('\n');
}

/** An error that both bundlers print without a JS stack. */
export function userError(text: string): Error {
  const error = new Error(text.startsWith(PREFIX) ? text : `${PREFIX} ${text}`);
  return Object.assign(error, { name: 'VueStyleKit', stack: '', hideStack: true });
}

export function messageOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  return typeof message === 'string' ? message : String(error);
}

/** Names one kind of fact that loaders gather and the plugin judges over the whole build. */
export interface Channel<Fact> {
  name: string;
  /** Never set. It carries the type. */
  fact?: Fact;
}

export const DIAGNOSTICS: Channel<Diagnostic> = { name: 'diagnostics' };
/** Shown only if the bundler reports no error, which would most likely be the same one. */
export const SIDE_FAILURES: Channel<Diagnostic> = { name: 'side-failures' };
