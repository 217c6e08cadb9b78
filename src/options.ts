import type { Collection } from './checks/facts';
import type { ChecksOptions } from './checks/options';
import type { ClsLoaderOptions, ClsOptions } from './cls/options';
import type { CssVarsOptions } from './css-vars/options';
import type { LayeringLoaderOptions, LayeringOptions } from './layering/options';
import type { LibraryOptions } from './library/options';
import type { PollutionOptions } from './pollution/options';

export interface Options {
  /**
   * Lets a template write `cls="card"` instead of `:class="$style.card"`.
   * @default true
   * @example { unusedClass: 'warning' }
   */
  cls?: boolean | ClsOptions;
  /**
   * Lets the stylesheet files that a component imports read its state, as in `color:
   * v-bind-m(tone)`.
   * @default true
   * @example { include: 'src/**' }
   */
  cssVars?: boolean | CssVarsOptions;
  /**
   * Puts CSS into cascade layers. With `true`, a component's own rules beat all global rules.
   * @default false
   * @example { layers: [{ name: 'vendor', path: 'node_modules/**' }, { name: 'app', path: 'src/**'
   * }] }
   */
  layering?: boolean | LayeringOptions;
  /**
   * Reports rules that restyle a UI library's classes for the whole page.
   * @default false
   * @example { immutables: { libs: ['element-plus/dist/index.css'] } }
   */
  pollution?: false | PollutionOptions;
  /**
   * Builds a component library whose components load their own CSS and can be tree-shaken.
   * @default false
   * @example { split: true }
   */
  library?: boolean | LibraryOptions;
  /**
   * Checks for CSS that ships twice or does nothing. `true` turns them all on as warnings.
   * @default false
   * @example { duplicates: 'error', deadRules: 'warning' }
   */
  checks?: boolean | ChecksOptions;
  /**
   * The JSON file of findings that the build accepts. Its path starts from the compiler's context.
   * @example 'style-baseline.json'
   */
  baseline?: string;
  /**
   * Writes an HTML page with every rule and every finding. A string is its path from the compiler's
   * context.
   * @default false
   * @example 'reports/styles.html'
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
