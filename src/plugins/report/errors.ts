import path from 'node:path';
import type { Module } from 'webpack';
import { getResource } from '../../bundler/output/chunks';
import { getMessage, PREFIX } from '../../diagnostics/finding';
import { relativePath } from '../../files/paths';
import type { ReportError } from '../../report/data';
import { removeErrorFrame } from '../../workarounds/rspack-error-frame';
import type { Outcome } from '../diagnostics';

const MAX_LINES = 14;
const MAX_LINE_LENGTH = 300;

/** The build's errors, apart from the findings of checks, which have a view of their own. */
export function listErrors({ compilation, found }: Outcome): ReportError[] {
  const { context } = compilation.compiler;
  const own = found
    .filter(({ severity, key }) => severity === 'error' && !key)
    .map(({ at, message, fix }): ReportError => {
      const place = at && { file: at.file, line: at.line, column: at.column };
      return { place, reason: message, details: [at?.excerpt, fix].filter(Boolean).join('\n\n') };
    });
  const others = [...compilation.errors]
    .filter((error) => !isOwnMessage(error))
    .map((error) => describeError(error, context));
  // CSS extraction reports a loader's error a second time, and on Rspack without its file.
  const isRepeat = ({ place, reason }: ReportError, index: number) =>
    others.some((other, otherIndex) => {
      const isEarlierCopy = otherIndex < index && other.place?.file === place?.file;
      return other.reason === reason && (isEarlierCopy || (!place && other.place));
    });
  return [...own, ...others.filter((error, index) => !isRepeat(error, index))];
}

/** Whether the error is one that the plugin made from `found`. Rspack has put a frame round its text. */
function isOwnMessage({ module, message }: Error & { module?: Module | null }): boolean {
  const [firstLine = ''] = message.trimStart().split('\n', 1);
  return !module && firstLine.includes(PREFIX);
}

/** Lines that say only which loader failed, and the lines of a JavaScript stack. */
const NOISE =
  /^\s*(?:.*Module (?:build failed|Error)\b.*|at .*(?::\d+:\d+\)?|<anonymous>\)?|\(index \d+\))|-- inner error --|Generated code for .*)$/;

function describeError(error: Error & { module?: Module | null }, context: string): ReportError {
  const lines = removeErrorFrame(getMessage(error))
    .replaceAll(context + path.sep, '')
    .split('\n')
    .map((line) => line.replace(PREFIX, ''))
    .filter((line) => line.trim() && !NOISE.test(line))
    .map((line) => line.slice(0, MAX_LINE_LENGTH).trimEnd());
  const [reason = 'The bundler gave no reason.', ...details] = lines.slice(0, MAX_LINES);
  const file = error.module && getResource(error.module).replace(/\?.*/s, '');
  return {
    place: file && path.isAbsolute(file) ? { file: relativePath(context, file) } : undefined,
    reason: reason.trim().replace(/^(?:\w*Error: )+/, ''),
    details: details.join('\n'),
  };
}
