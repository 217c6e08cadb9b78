import type { Compiler } from 'webpack';
import { hash } from '../../text/hash';

/** Adds `text` to the version of the persistent cache, which the bundler empties when that changes. */
export function extendCacheVersion({ options }: Compiler, text: string): void {
  // Rspack 1 keeps these settings in `experiments.cache`, so look there too.
  for (const owner of [options, options.experiments] as { cache?: object | boolean }[]) {
    const { type, version = '' } = Object(owner.cache) as { type?: string; version?: string };
    if (type !== 'persistent' && type !== 'filesystem') continue;
    owner.cache = { ...(owner.cache as object), version: version + hash(text) };
  }
}
