import type { Compiler } from 'webpack';
import { dropStores } from '../bundler/context';
import { validate } from '../diagnostics/schema';
import { type Options, resolveOptions } from '../options';
import { optionsSchema } from '../schema';
import { applyDiagnostics } from './diagnostics';
import { onSeal, shareFacts } from './hooks';
import { applyLayerOrder } from './layer-order';
import { applyLayerLog } from './layer-log';
import { applyLibrary } from './library';
import { applyWiring } from './wiring';

/** Handles the styles of Vue SFCs, on webpack 5 and Rspack. One instance can serve many compilers. */
export class VueStyleKitPlugin {
  private readonly options: Options;

  constructor(options: Options = {}) {
    validate(optionsSchema, options, 'VueStyleKitPlugin');
    this.options = options;
  }

  /** @param bundler A webpack or Rspack compiler. */
  apply(bundler: object): void {
    const compiler = bundler as Compiler;
    const options = resolveOptions(this.options);
    const onFacts = shareFacts(compiler);
    const warn = applyDiagnostics(onFacts);
    // The library's rules come first, so that they get our loaders too.
    if (options.library) applyLibrary(compiler, options.library, warn);
    applyWiring(compiler, options, this.options, warn);
    // The modules are built by then, and the compilation itself may live long.
    onSeal(compiler, dropStores);
    if (options.layering) {
      applyLayerOrder(compiler, options.layering, onFacts);
      applyLayerLog(compiler, options.layering);
    }
  }
}
