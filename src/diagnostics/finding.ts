import { relativePath } from '../files/paths';
import type { Place } from '../files/source-file';

/** Something that the user should change, at the place where they wrote it. */
export interface Finding {
  severity: 'error' | 'warning';
  place: Place;
  message: string;
  fix: string;
}

/** A finding as the bundler prints it. Plain data, so that it survives a cache. */
export interface Diagnostic {
  severity: 'error' | 'warning';
  text: string;
}

export const PREFIX = '[vue-style-kit]';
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

export function describePlace({ source, offset }: Place, context: string): string {
  const { line, column } = source.positionAt(offset);
  return `${relativePath(context, source.path)}:${line}:${column}`;
}

export function toDiagnostic(finding: Finding, context: string): Diagnostic {
  const { severity, place, message, fix } = finding;
  const head = `${PREFIX} ${describePlace(place, context)} ${message}`;
  return { severity, text: [head, excerpt(place), fix].join('\n\n') };
}

export function excerpt({ source, offset }: Place): string {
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
