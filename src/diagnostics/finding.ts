import { relativePath } from '../files/paths';
import type { Place } from '../text/source-file';
import { compareTexts } from '../utils/collections';

/** Something that the user should change, at the place where they wrote it. */
export interface Finding {
  severity: 'error' | 'warning';
  place: Place;
  message: string;
  fix: string;
  /** Set if a baseline can accept it. */
  key?: FindingKey;
  /** An allow comment accepts it: the report lists it, and the bundler does not print it. */
  isAllowed?: boolean;
}

/** What identifies a finding within its file, wherever in that file it moves. */
export interface FindingKey {
  check: CheckName;
  /** A selector or a name. */
  subject: string;
  /** The subjects under which an earlier release stored this finding. Each still accepts it. */
  formerSubjects?: string[];
}

/** For each check, whether the allow comment applies. */
const CHECKS = {
  pollution: true,
  bareSelectors: true,
  collisions: true,
  layering: true,
  unusedClass: true,
  deadRules: true,
  undefinedVariables: true,
  duplicates: true,
  unknownClass: false,
  uncompiledCls: false,
  unknownBinding: false,
};

export type CheckName = keyof typeof CHECKS;

/** A place as plain data. */
export interface Location {
  /** The path from the compiler's context. */
  file: string;
  /** Counted from 1. Both are absent where only the file is known. */
  line?: number;
  column?: number;
  /** The source around the place. Where it is absent, the plugin reads it from the file. */
  excerpt?: string;
}

/** A finding or another message as plain data, which survives a cache. `formatDiagnostic` prints it. */
export interface Diagnostic {
  severity: 'error' | 'warning';
  /** Absent from a message about the config or the whole build. */
  at?: Location;
  message: string;
  fix?: string;
  /** Set if a baseline can accept it. */
  entry?: FindingKey & { file: string };
  /** An allow comment accepts it: the report lists it, and the bundler does not print it. */
  isAllowed?: boolean;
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
export const warning = (message: string): Diagnostic => ({ severity: 'warning', message });
export const configError = (message: string): Diagnostic => ({ severity: 'error', message });

/** A place as plain data, without an excerpt. */
export const toLocation = ({ source, offset, isUnknown }: Place, context: string): Location => ({
  file: relativePath(context, source.path),
  ...(!isUnknown && source.positionAt(offset)),
});

export const locatePlace = (place: Place, context: string): Location => ({
  ...toLocation(place, context),
  excerpt: place.isUnknown
    ? 'The line is not known: a loader made this, and gave no source map for it.'
    : formatExcerpt(place),
});

export const toDiagnostic = ({ place, ...finding }: Finding, context: string): Diagnostic =>
  diagnosticAt(locatePlace(place, context), finding);

export function diagnosticAt(
  at: Location,
  { key, ...finding }: Omit<Finding, 'place'>,
): Diagnostic {
  return { ...finding, at, entry: key && { ...key, file: at.file } };
}

/** `file:line:column`, which a terminal can link. */
export const formatLocation = ({ file, line, column }: Location): string =>
  line === undefined ? file : `${file}:${line}:${column}`;

export const compareLocations = (a: Location, b: Location): number =>
  compareTexts(a.file, b.file) ||
  (a.line ?? 0) - (b.line ?? 0) ||
  (a.column ?? 0) - (b.column ?? 0);

/** A diagnostic's place and message, without its excerpt and fix. */
export const formatHeadline = ({ at, message }: Diagnostic): string =>
  at ? `${formatLocation(at)} ${message}` : message;

/** A whole diagnostic as the user reads it. `userError` puts our prefix before it. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { at, fix, entry } = diagnostic;
  const advice = [fix, entry && howToAccept(entry.check)].filter(Boolean).join('\n');
  return [formatHeadline(diagnostic), at?.excerpt, advice].filter(Boolean).join('\n\n');
}

const howToAccept = (check: CheckName) =>
  `To accept it, ${CHECKS[check] ? `put /* ${ALLOW} */ before the rule, or ` : ''}` +
  'set `baseline` and build once with VUE_STYLE_KIT_BASELINE=update.';

export function formatExcerpt({ source, offset }: Place): string {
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

export function getMessage(error: unknown): string {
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
/**
 * Failures of work on the side. They show only if the bundler reports no error, which would most
 * likely be the same one.
 */
export const SIDE_FAILURES: Channel<Diagnostic> = { name: 'side-failures' };
