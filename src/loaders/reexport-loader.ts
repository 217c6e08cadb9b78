import path from 'node:path';
import type { Context } from '../bundler/context';
import { unpack } from '../sfc/query';

/** Makes an ES module of a CommonJS file, with the exports that the query names. */
export function pitch(this: Context): string {
  const names = unpack<string[]>((this.query as string).slice(1))!;
  return `export { ${names.join(', ')} } from ${JSON.stringify(`./${path.basename(this.resourcePath)}`)};`;
}
