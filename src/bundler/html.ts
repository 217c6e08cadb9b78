import type { Compilation, Compiler } from 'webpack';

interface Hook<Data> {
  tapPromise(name: string, tap: (data: Data) => Promise<Data>): void;
}

/** What html-webpack-plugin, Rspack's HTML plugin and Rsbuild's have in common. */
interface HtmlHooks {
  beforeAssetTagGeneration?: Hook<{ outputName: string; assets: { publicPath: string } }>;
  beforeEmit?: Hook<{ outputName: string; html: string }>;
}

type HooksGetter = (compilation: Compilation) => HtmlHooks;
type HtmlPluginClass = { name: string; getCompilationHooks?: HooksGetter; getHooks?: HooksGetter };

/** Edits each HTML page. The plugins are found in the config, so none of them is a dependency. */
export function onPages(
  compiler: Compiler,
  compilation: Compilation,
  name: string,
  edit: (html: string, publicPath: string) => string,
): void {
  const classes = compiler.options.plugins.map(
    (plugin) => (Object(plugin) as object).constructor as HtmlPluginClass,
  );
  const hooks = classes.flatMap((type) => {
    // Rspack's own HTML plugin is an instance of an unnamed class.
    const isHtml =
      /html/i.test(type.name) ||
      type === (compiler.webpack as { HtmlRspackPlugin?: unknown }).HtmlRspackPlugin;
    return (isHtml && (type.getCompilationHooks ?? type.getHooks)?.call(type, compilation)) || [];
  });
  for (const { beforeAssetTagGeneration, beforeEmit } of new Set(hooks)) {
    const publicPaths = new Map<string, string>();
    beforeAssetTagGeneration?.tapPromise(name, (data) => {
      publicPaths.set(data.outputName, data.assets.publicPath);
      return Promise.resolve(data);
    });
    beforeEmit?.tapPromise(name, (data) => {
      data.html = edit(data.html, publicPaths.get(data.outputName) ?? '');
      return Promise.resolve(data);
    });
  }
}
