import { SharedOutput, sharedOutputs } from '../diagnostics/shared-output';
import { type Options, VueStyleKitPlugin } from '../index';

/** A bundler plugin for each of an app's compilers. A finding that both have is reported once. */
export function createSharedPlugins(options: Options) {
  const output = new SharedOutput();
  const share = (plugin: VueStyleKitPlugin) => ({
    apply(compiler: object): void {
      sharedOutputs.set(compiler, output);
      plugin.apply(compiler);
    },
  });
  return {
    client: share(new VueStyleKitPlugin(options)),
    // A server build lacks the client-only code and the emitted CSS, so `checks` would misjudge it.
    server: share(new VueStyleKitPlugin({ ...options, checks: undefined, report: undefined })),
  };
}
