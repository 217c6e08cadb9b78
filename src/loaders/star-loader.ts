import type { Context } from '../bundler/request/context';
import type { SourceMap } from '../css/stylesheet';
import { unpack } from '../sfc/query';

/** Turns `export *` into a plain import of equal length, for the requests that the query lists. */
export default function starLoader(this: Context, code: string, map?: SourceMap): void {
  const requests = unpack<string[]>((this.query as string).slice(1))!;
  const edited = code.replace(
    /\bexport\s*\*\s*from(?=\s*["'](.*?)["'])/g,
    (words, request: string) =>
      requests.includes(request) ? 'import'.padEnd(words.length) : words,
  );
  this.callback(null, edited, map);
}
