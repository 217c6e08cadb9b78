import type { Compiler } from 'webpack';
import { dropStores } from '../bundler/request/context';
import { validate } from '../diagnostics/schema';
import {
  type Options,
  optionsSchema,
  requireOptionObjects,
  type ResolvedOptions,
  resolveOptions,
} from '../options';
import { applyChecks } from './checks';
import { applyCls } from './cls';
import { applyCssVars } from './css-vars';
import { applyDiagnostics, type PluginJob } from './diagnostics';
import { onSeal } from './hooks';
import { applyLayering } from './layering';
import { applyLibrary } from './library';
import { applyPollution } from './pollution';
import { applyReport } from './report';
import { applyRules } from './rules';
import { findCssVarsByHand } from './rules/own-loaders';
import { noteUntestedVersions } from './versions';

type Plugins = {
  [Name in Exclude<keyof ResolvedOptions, 'checks' | 'collect'>]?: (
    job: PluginJob,
    options: NonNullable<ResolvedOptions[Name]>,
    all: ResolvedOptions,
  ) => void;
};

/** The part of each feature that works on the whole build. */
const PLUGINS: Plugins = {
  cls: applyCls,
  cssVars: applyCssVars,
  pollution: applyPollution,
  library: applyLibrary,
  layering: applyLayering,
  report: applyReport,
};

/** Handles the styles of Vue SFCs, on webpack 5 and Rspack. One instance can serve many compilers. */
export class VueStyleKitPlugin {
  private readonly options: Options;

  constructor(options: Options = {}) {
    requireOptionObjects(options);
    validate(optionsSchema, options, 'VueStyleKitPlugin');
    this.options = options;
  }

  /** @param bundler A webpack or Rspack compiler. */
  apply(bundler: object): void {
    const compiler = bundler as Compiler;
    const options = resolveOptions(this.options);
    noteUntestedVersions(compiler);
    const job = applyDiagnostics(compiler, this.options.baseline);
    // The options of a cssvars-loader in the rules replace the plugin's.
    const active = { ...options, cssVars: findCssVarsByHand(compiler) ?? options.cssVars };
    for (const [name, plugin] of Object.entries(PLUGINS)) {
      const own = active[name as keyof Plugins];
      if (own) plugin(job, own as never, active);
    }
    const collect = applyChecks(job, active);
    // The rules are edited last, so that those which a feature has added get our loaders too.
    applyRules(job, { ...active, collect }, this.options);
    // Free the loaders' stores once the modules are built, as the compilation itself may live long.
    onSeal(compiler, dropStores);
  }
}
