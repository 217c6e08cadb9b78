import path from 'node:path';
import { relativePath } from '../files/paths';
import { withoutOwnAttributes } from '../sfc/query';
import type { Place } from '../text/source-file';
import { compareTexts } from '../utils/collections';

/**
 * An error or a warning for the user, from a check or from any other part of the build. It is plain
 * data, so it survives the bundler's cache. `formatFinding` prints it.
 */
export interface Finding {
  severity: 'error' | 'warning';
  /** Where the user wrote the mistake. A message about the config or the whole build has no place. */
  at?: Location;
  message: string;
  fix?: string;
  /** Set on the findings of a check, which a baseline can accept. */
  key?: FindingKey;
  /** An allow comment accepts the finding: the report lists it, and the bundler does not print it. */
  isAllowed?: boolean;
  /** The place is not a CSS rule, so the message does not offer the allow comment. */
  hasNoRule?: boolean;
  /**
   * The finding is under its check's size limit in this build, but may be over it in production. It
   * is never shown or stored, and only keeps its baseline entry from being dropped as stale.
   */
  isBelowLimit?: boolean;
  /** Among the findings of one check, the heaviest prints first. For `duplicates` it is the bytes. */
  weight?: number;
  /**
   * Findings of one file with the same `digest` print as one message, which ends "It is one of 12
   * <digest>".
   */
  digest?: string;
}

/** What the baseline stores for a finding. It has no line, so the code can move within its file. */
export interface FindingKey {
  /** The name of a check in src/checks/list.ts. */
  check: string;
  /** A selector or a name. */
  subject: string;
  /** The subjects under which an earlier release stored this finding. Each still accepts it. */
  formerSubjects?: string[];
  /** The file under which an earlier release stored this finding. An entry there still accepts it. */
  formerFile?: string;
  /** The file to store the finding under, where that is not the file of `at`. */
  file?: string;
}

/** A position in a source file, as plain data. */
export interface Location {
  /** The path from the compiler's context. After `locate` it is absolute, until `fromContext` runs. */
  file: string;
  /** Counted from 1. Both are absent where only the file is known. */
  line?: number;
  column?: number;
  /** The source around the position. Where it is absent, the plugin reads it from the file. */
  excerpt?: string;
}

export const PREFIX = '[vue-style-kit]';
export const ALLOW = 'vue-style-kit-allow';
const EXCERPT_WIDTH = 120;

/** Thrown for a user's mistake that stops the file from being compiled any further. */
export class FindingError extends Error {
  constructor(readonly finding: Finding) {
    super(finding.message);
  }
}

export function errorAt(place: Place, message: string, fix: string): Finding {
  return { severity: 'error', at: locate(place), message, fix };
}

/** A finding about the config or the whole build, which has no place in a source file. */
export const warning = (message: string): Finding => ({ severity: 'warning', message });
export const configError = (message: string): Finding => ({ severity: 'error', message });

/** Converts a source offset to a file, line and column, without the excerpt that `locate` adds. */
export const toLocation = ({ source, offset, isUnknown }: Place, context: string): Location => ({
  file: relativePath(context, source.path),
  ...(!isUnknown && source.positionAt(offset)),
});

/** The `at` of a finding, with an excerpt of the text as the user wrote it. */
export function locate(place: Place): Location {
  const file = place.source.path;
  if (place.isUnknown) {
    const excerpt = 'The line is not known: a loader made this, and gave no source map for it.';
    return { file, excerpt };
  }
  const written = withoutOwnAttributes(place);
  return { file, ...written.source.positionAt(written.offset), excerpt: formatExcerpt(written) };
}

/** Makes the path in `at` relative to the compiler's context, as messages and baselines show it. */
export function fromContext<Located extends { at?: Location }>(
  located: Located,
  context: string,
): Located {
  const { at } = located;
  if (!at || !path.isAbsolute(at.file)) return located;
  return { ...located, at: { ...at, file: relativePath(context, at.file) } };
}

/** The file under which the baseline, the terminal and the report list a check's finding. */
export const getFindingFile = ({ key, at }: Finding): string => key?.file ?? at?.file ?? '';

/** `file:line:column`, which a terminal can link. */
export const formatLocation = ({ file, line, column }: Location): string =>
  line === undefined ? file : `${file}:${line}:${column}`;

export const compareLocations = (a: Location, b: Location): number =>
  compareTexts(a.file, b.file) ||
  (a.line ?? 0) - (b.line ?? 0) ||
  (a.column ?? 0) - (b.column ?? 0);

/** A finding's place and message, without its excerpt and fix. */
export const formatHeadline = ({ at, message }: Finding): string =>
  at ? `${formatLocation(at)} ${message}` : message;

/** A whole finding as the user reads it. `userError` puts our prefix before it. */
export function formatFinding(finding: Finding): string {
  const { at, fix, key } = finding;
  const footer = key ? [explainAccepting(finding), formatCheckLine(key.check)] : [];
  const advice = [fix, ...footer].filter(Boolean).join('\n');
  return [formatHeadline(finding), at?.excerpt, advice].filter(Boolean).join('\n\n');
}

/** The manual's page for a check, from the app's folder: `deadRules` has `dead-rules.md`. */
export function getManualPage(check: string): string {
  const name = check.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return `node_modules/vue-style-kit/docs/checks/${name}.md`;
}

export const formatCheckLine = (check: string): string =>
  `Check: ${check} (${getManualPage(check)})`;

const explainAccepting = ({ hasNoRule }: Finding) =>
  `To accept it, ${hasNoRule ? '' : `put /* ${ALLOW} */ before the rule, or `}` +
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

/**
 * Names one kind of data that loaders send to the plugin, such as findings. See bundler/facts.ts.
 */
export interface Channel<Fact> {
  name: string;
  /** Never set. It only lets TypeScript infer `Fact`. */
  fact?: Fact;
}

export const LOADER_FINDINGS: Channel<Finding> = { name: 'findings' };
/**
 * Failures of our own extra compiles, such as the one that traces rules to their lines. They are
 * printed only if the build has no other error, which would most likely have the same cause.
 */
export const SIDE_FAILURES: Channel<Finding> = { name: 'side-failures' };
