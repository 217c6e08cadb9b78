import path from 'node:path';
import type { Compiler } from 'webpack';
import type { CssVarsOptions } from '../css-vars/options';

/** The user's own loaders resolve the same imports as we do, so the aliases must be the bundler's. */
export function addAliases(
  { options, context }: Compiler,
  cssVars: CssVarsOptions | undefined,
): void {
  const added = Object.entries(cssVars?.alias ?? {}).map(([name, target]) => {
    const alias = /^\.\.?(?:[\\/]|$)/.test(target)
      ? path.resolve(context, cssVars?.rootDir ?? '.', target)
      : target;
    return { name, alias };
  });
  if (added.length === 0) return;
  const { alias } = options.resolve;
  const entries = Object.fromEntries(added.map(({ name, alias }) => [name, alias]));
  options.resolve = {
    ...options.resolve,
    alias: Array.isArray(alias) ? [...added, ...alias] : { ...entries, ...alias, ...entries },
  };
}
