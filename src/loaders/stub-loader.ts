import type { Context } from '../bundler/request/context';
import { unpack } from '../sfc/query';

/** Replaces a module with the code in the query. */
export function pitch(this: Context): string {
  return unpack<string>((this.query as string).slice(1))!;
}
