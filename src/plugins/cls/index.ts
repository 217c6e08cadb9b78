import type { Compilation, Compiler, ExternalModule, NormalModule } from 'webpack';
import { isFederated } from '../../bundler/hosts';
import { editAsset, withInnerModules } from '../../bundler/output/chunks';
import { findMapReader, removeUnreadMaps } from '../../cls/unread-maps';
import { relativePath, slash } from '../../files/paths';
import { PARAM } from '../../sfc/query';
import { hash } from '../../text/hash';
import type { PluginJob } from '../diagnostics';
import { onRawAssets } from '../hooks';

const VUE_ITSELF = /\/node_modules\/(?:vue|@vue\/(?:runtime-\w+|compat|server-renderer))\//;

/** Leaves each class map that nothing in the build can read out of the emitted scripts. */
export function applyCls({ compiler }: PluginJob): void {
  if (compiler.options.mode !== 'production') return;
  onRawAssets(compiler, (compilation) => {
    let isRead: ((id: string) => boolean) | undefined;
    for (const name of new Set([...compilation.chunks].flatMap(({ files }) => [...files]))) {
      const asset = /\.css(?:\?|$)/.test(name) ? undefined : compilation.getAsset(name);
      const code = asset?.source.source().toString();
      if (!code?.includes('/*vsk-map ')) continue;
      // A `[chunkhash]` would not follow a map that comes and goes with another chunk's code.
      const keeps = asset!.info.chunkhash?.length
        ? () => true
        : (isRead ??= findReadMaps(compilation));
      editAsset(compilation, name, removeUnreadMaps(code, keeps));
    }
  });
}

function findReadMaps({ compiler, modules }: Compilation): (id: string) => boolean {
  if (sharesComponents(compiler)) return () => true;
  const read = new Set<string>();
  for (const module of [...modules].flatMap(withInnerModules)) {
    // An external script may read any map. An address in CSS is an external too, and reads none.
    if (/^external (?:asset|css)/.test(module.identifier())) continue;
    if (module.identifier().startsWith('external ')) {
      if ((module as ExternalModule).userRequest !== 'vue') return () => true;
      continue;
    }
    const file = (module as Partial<NormalModule>).resource
      ?.replace(/\?.*/s, '')
      .replace(/[\0\u200b]#/g, '#');
    // A template for Vue's run-time compiler may come as text. A probe holds only CSS.
    const mayRun =
      /^(?:javascript|json|asset\/source)/.test(module.type) &&
      !module.identifier().includes(PARAM.probe);
    if (!file || !mayRun || VUE_ITSELF.test(slash(file))) continue;
    // The module of an SFC with other maps only attaches them.
    const code = module.originalSource()?.source().toString() ?? '';
    const reader = findMapReader(
      code.replace(/^cssModules\[.*|\['__cssModules',cssModules\]/gm, ''),
    );
    if (reader === 'any' || (reader === 'own' && !file.endsWith('.vue'))) return () => true;
    if (reader === 'own') read.add(hash(relativePath(compiler.context, file)));
  }
  return (id) => read.has(id);
}

/**
 * Whether the class maps must stay: code of another build may get the components, or a script's
 * hash would not follow the edit.
 */
function sharesComponents(compiler: Compiler): boolean {
  const { output, optimization } = compiler.options;
  return (
    !!output.enabledLibraryTypes?.length || isFederated(compiler) || !optimization.realContentHash
  );
}
