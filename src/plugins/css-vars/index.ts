import path from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import { listStylesheets } from '../../bundler/output/chunks';
import { findCalls, mayHaveOwnCalls } from '../../css-vars/calls';
import type { CssVarsOptions } from '../../css-vars/options';
import { findUnprovided, PROVIDED_BINDINGS, REQUIRED_BINDINGS } from '../../css-vars/required';
import { type Finding, warning } from '../../diagnostics/finding';
import { hasFailed, type PluginJob } from '../diagnostics';

export function applyCssVars({ compiler, addFinder }: PluginJob, options: CssVarsOptions): void {
  addAliases(compiler, options);
  addFinder((read) => findUnprovided(read(REQUIRED_BINDINGS), read(PROVIDED_BINDINGS)));
  // After an error, the CSS may still hold the binding that caused it. Do not report that twice.
  addFinder((read, compilation) => (hasFailed(read, compilation) ? [] : findUnbound(compilation)));
}

/**
 * Adds `cssVars.alias` to the bundler's `resolve.alias`, since the user's loaders must resolve the
 * same imports as we do.
 */
function addAliases({ options, context }: Compiler, cssVars: CssVarsOptions): void {
  const added = Object.entries(cssVars.alias ?? {}).map(([name, target]) => {
    const alias = /^\.\.?(?:[\\/]|$)/.test(target)
      ? path.resolve(context, cssVars.rootDir ?? '.', target)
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

/** Warns of a `v-bind-m()` that has reached a CSS file without passing our loader. */
function findUnbound(compilation: Compilation): Finding[] {
  return listStylesheets(compilation).flatMap(({ name, css }) => {
    const call = mayHaveOwnCalls(css) && findCalls(css).find(({ plain }) => !plain);
    if (!call) return [];
    return warning(
      `${name} still has \`${css.slice(call.start, call.end).slice(0, 80)}\`, from a stylesheet that bypasses \`module.rules\`.\n\n` +
        "Import that stylesheet from a component's <style> block, with no loaders in the request.",
    );
  });
}
