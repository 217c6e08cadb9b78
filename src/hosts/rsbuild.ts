import type { Options } from '../options';
import { createSharedPlugins } from './shared-plugin';

/** The parts of Rsbuild's plugin API that are used here, so that its types are not needed. */
interface RsbuildApi {
  getNormalizedConfig(): { environments: Record<string, { output: { target: string } }> };
  modifyRspackConfig(
    modify: (config: { plugins?: unknown[] }, utils: { target: string }) => void,
  ): void;
}

export interface RsbuildPlugin {
  name: string;
  setup(api: RsbuildApi): void;
}

/**
 * Adds vue-style-kit to each of Rsbuild's environments. It takes the options of `VueStyleKitPlugin`.
 * @example
 * export default { plugins: [pluginVue(), pluginVueStyleKit({ checks: true })] };
 */
export function pluginVueStyleKit(options: Options = {}): RsbuildPlugin {
  return {
    name: 'vue-style-kit',
    setup(api) {
      const { client, server } = createSharedPlugins(options);
      api.modifyRspackConfig((config, { target }) => {
        const environments = Object.values(api.getNormalizedConfig().environments);
        // A project that builds only for Node has no other build in which the checks could run.
        const hasClient = environments.some(({ output }) => output.target === 'web');
        (config.plugins ??= []).push(target !== 'web' && hasClient ? server : client);
      });
    },
  };
}
