import type { Compilation, Compiler } from 'webpack';

interface Hook<Data> {
  tapPromise(name: string, tap: (data: Data) => Promise<Data>): void;
}

type PageAssets = { outputName: string; assets: { publicPath: string } };
type Page = { outputName: string; html: string };

/** What html-webpack-plugin, Rspack's HTML plugin and Rsbuild's have in common. */
interface HtmlHooks {
  beforeAssetTagGeneration?: Hook<PageAssets>;
  beforeEmit?: Hook<Page>;
}

type HooksGetter = (compilation: Compilation) => HtmlHooks;
type HtmlPluginClass = { name: string; getCompilationHooks?: HooksGetter; getHooks?: HooksGetter };

/** Edits each HTML page of each compilation. */
export function onPages(
  compiler: Compiler,
  name: string,
  edit: (html: string, publicPath: string) => string,
): void {
  const publicPaths = new Map<string, string>();
  const notePublicPath = (data: PageAssets) => {
    publicPaths.set(data.outputName, data.assets.publicPath);
    return Promise.resolve(data);
  };
  const editPage = (data: Page) => {
    data.html = edit(data.html, publicPaths.get(data.outputName) ?? '');
    return Promise.resolve(data);
  };
  compiler.hooks.thisCompilation.tap(name, (compilation) => {
    publicPaths.clear();
    for (const { beforeAssetTagGeneration, beforeEmit } of findHooks(compiler, compilation)) {
      beforeAssetTagGeneration?.tapPromise(name, notePublicPath);
      beforeEmit?.tapPromise(name, editPage);
    }
  });
}

/**
 * Finds the hooks of the HTML plugins in `plugins`. We import none of them, so none is a
 * dependency.
 */
function findHooks(compiler: Compiler, compilation: Compilation): Set<HtmlHooks> {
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
  return new Set(hooks);
}

export interface Tag {
  tag: string;
  attrs: Record<string, string | undefined>;
  children?: string;
}

/** Puts a tag first in the head of each page of webpack's own HTML output, which 5.109 added this hook for. */
export function onOwnPages(
  compiler: Compiler,
  name: string,
  tagFor: (publicPath: string) => Tag,
): void {
  const { html } = compiler.webpack as Partial<Compiler['webpack']>;
  compiler.hooks.thisCompilation.tap(name, (compilation) => {
    if (!compilation.options.experiments.html) return;
    html?.HtmlModulesPlugin?.getCompilationHooks(compilation).injectTags?.tap(
      name,
      (tags, { outputName }) => {
        const { publicPath = 'auto' } = compilation.outputOptions;
        const toRoot = '../'.repeat(outputName.split('/').length - 1);
        const base = publicPath === 'auto' ? toRoot : compilation.getPath(publicPath as string);
        return [{ ...tagFor(base), injectTo: 'head-prepend' as const }, ...tags];
      },
    );
  });
}
