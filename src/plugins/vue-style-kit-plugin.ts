import path from 'node:path';
import type { Compiler } from 'webpack';
import { dropStores } from '../bundler/request/context';
import { requireOwn } from '../files/packages';
import { PACKAGE_ROOT } from '../files/paths';
import { type Options, type ResolvedOptions, resolveOptions } from '../options';
import { applyCssVars } from './css-vars';
import { applyDiagnostics, type PluginJob } from './diagnostics';
import { onSeal } from './hooks';
import { applyRules } from './rules';
import { findCssVarsByHand } from './rules/own-loaders';
import { noteUntestedVersions } from './versions';

type FeaturePlugin<Name extends keyof ResolvedOptions> = (
  job: PluginJob,
  options: NonNullable<ResolvedOptions[Name]>,
  all: ResolvedOptions,
) => void;

/** Loads the part of each feature that works on the whole build. One that is off is never loaded. */
const PLUGINS: { [Name in keyof ResolvedOptions]?: () => FeaturePlugin<Name> } = {
  cssVars: () => applyCssVars,
  pollution: () => (require('./pollution') as typeof import('./pollution')).applyPollution,
  library: () => (require('../library') as typeof import('../library')).applyLibrary,
  layering: () => (require('./layering') as typeof import('./layering')).applyLayering,
  report: () => (require('./report') as typeof import('./report')).applyReport,
};

function validateOptions(options: Options): void {
  const validator = path.join(PACKAGE_ROOT, 'dist', 'are-options-valid.js');
  if (requireOwn<(options: Options) => boolean>(validator)(options)) return;
  const schema = require('../options-schema') as typeof import('../options-schema');
  schema.explainInvalidOptions(options);
}

/** Starts the checks that judge the whole build, and returns what the loaders must collect for them. */
function startChecks(job: PluginJob, options: ResolvedOptions): ResolvedOptions['collect'] {
  // Without these options there is nothing to start: the default checks all run in loaders.
  if (!(options.checks ?? options.layering ?? options.pollution ?? options.report)) return {};
  return (require('./checks') as typeof import('./checks')).applyChecks(job, options);
}

/** Handles the styles of Vue SFCs, on webpack 5 and Rspack. One instance can serve many compilers. */
export class VueStyleKitPlugin {
  private readonly options: Options;

  constructor(options: Options = {}) {
    validateOptions(options);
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
    for (const [name, loadPlugin] of Object.entries(PLUGINS)) {
      const featureOptions = active[name as keyof ResolvedOptions];
      if (featureOptions) loadPlugin()(job, featureOptions as never, active);
    }
    const collect = startChecks(job, active);
    // The rules are edited last, so that those which a feature has added get our loaders too.
    applyRules(job, { ...active, collect }, this.options);
    // Free the loaders' stores once the modules are built, as the compilation itself may live long.
    onSeal(compiler, dropStores);
  }
}
