import type { Compiler } from 'webpack';
import { dropStores } from '../bundler/context';
import { validate } from '../diagnostics/schema';
import { type Options, requireOptionObjects, resolveOptions } from '../options';
import { checksNothing, NOTHING_TO_CHECK } from '../pollution/options';
import { optionsSchema } from '../schema';
import { applyDiagnostics } from './diagnostics';
import { onSeal, shareFacts } from './hooks';
import { applyLayerOrder } from './layer-order';
import { applyLayerLog } from './layer-log';
import { applyLayerPaths } from './layer-paths';
import { applyLibrary } from './library';
import { reportUnbound } from './unbound';
import { checkVersions } from './versions';
import { applyWiring } from './wiring';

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
    checkVersions(compiler, options);
    const onFacts = shareFacts(compiler);
    const warn = applyDiagnostics(onFacts);
    if (options.cssVars) onFacts((_, compilation) => reportUnbound(compilation));
    if (options.pollution && checksNothing(options.pollution)) warn(NOTHING_TO_CHECK);
    // The library's rules come first, so that they get our loaders too.
    if (options.library) applyLibrary(compiler, options.library, warn);
    applyWiring(compiler, options, this.options, warn);
    // The modules are built by then, and the compilation itself may live long.
    onSeal(compiler, dropStores);
    if (options.layering) {
      applyLayerOrder(compiler, options.layering);
      applyLayerPaths(compiler, options.layering);
      applyLayerLog(compiler, options.layering);
    }
  }
}
