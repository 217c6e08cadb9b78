import type { Context } from '../../bundler/request/context';
import type { SourceMap } from '../../css/stylesheet';
import { unpack } from '../../sfc/query';

/**
 * Turns `export * from` into `import` for the requests in the query. Padding keeps the source map
 * right. See workarounds/bundlers-export-star.ts.
 */
export default function starLoader(this: Context, code: string, map?: SourceMap): void {
  const requests = unpack<string[]>((this.query as string).slice(1))!;
  const edited = code.replace(
    /\bexport\s*\*\s*from(?=\s*["'](.*?)["'])/g,
    (words, request: string) =>
      requests.includes(request) ? 'import'.padEnd(words.length) : words,
  );
  this.callback(null, edited, map);
}
