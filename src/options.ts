import type { Collection } from './checks/facts';
import type { ChecksOptions } from './checks/options';
import type { ClsLoaderOptions, ClsOptions } from './cls/options';
import type { CssVarsOptions } from './css-vars/options';
import type { LayeringLoaderOptions, LayeringOptions } from './layering/options';
import type { LibraryOptions } from './library/options';
import type { PollutionOptions } from './pollution/options';

export interface Options {
  /**
   * `cls="a"` and `:cls` in place of `$style.a`.
   * @default true
   */
  cls?: boolean | ClsOptions;
  /**
   * `v-bind-m()` in the stylesheets that a component imports.
   * @default true
   */
  cssVars?: boolean | CssVarsOptions;
  /**
   * Cascade layers. With `true`, a component's own rules beat all global rules.
   * @default false
   */
  layering?: boolean | LayeringOptions;
  /**
   * A check for rules that restyle shared classes.
   * @default false
   */
  pollution?: false | PollutionOptions;
  /**
   * The CSS and tree shaking of a component library.
   * @default false
   */
  library?: boolean | LibraryOptions;
  /**
   * Checks for CSS that ships twice or does nothing. `true` turns them all on as warnings.
   * @default false
   * @example { duplicates: 'error', deadRules: 'warning' }
   */
  checks?: boolean | ChecksOptions;
  /** A JSON file of accepted findings, from the compiler's context. */
  baseline?: string;
  /**
   * An HTML page of the cascade and all findings. A string is its path from the compiler's context.
   * @default false
   */
  report?: boolean | string;
}

/** @internal The options of each feature that is on. */
export interface ResolvedOptions {
  cls?: ClsOptions;
  cssVars?: CssVarsOptions;
  layering?: LayeringOptions;
  pollution?: PollutionOptions;
  library?: LibraryOptions;
  checks?: true | ChecksOptions;
  report?: true | string;
  /** What the loaders collect for the checks and the report. The list of checks decides it. */
  collect?: Collection;
}

/** @internal The features that one of our loaders runs, and what it collects for the checks. */
export interface FeatureOptions extends Collection {
  cls?: ClsLoaderOptions;
  cssVars?: CssVarsOptions;
  layering?: LayeringLoaderOptions;
  pollution?: PollutionOptions;
}

/** @internal */
export function resolveOptions(options: Options): ResolvedOptions {
  const { cls = true, cssVars = true, layering, pollution, library, checks } = options;
  const on = <T>(value: boolean | T | undefined) => (value === true ? {} : value || undefined);
  return {
    cls: on(cls),
    cssVars: on(cssVars),
    layering: on(layering),
    pollution: pollution && pollution.enable !== false ? pollution : undefined,
    library: on(library),
    checks: checks || undefined,
    report: options.report || undefined,
  };
}
