import type { Compilation, Compiler, Module } from 'webpack';
import { getRspack } from '../../bundler/hosts';
import { getResource } from '../../bundler/output/chunks';
import type { LayeringOptions } from '../../layering/options';
import { summarizeLayers } from '../../layering/summary';
import { PARAM, parseQuery, type Query } from '../../sfc/query';
import { NAME } from '../hooks';

const OUR_LOADER = /[\\/](?:dist[\\/]stylesheet|layer-loader)\.js\?/;
const ADDED = new RegExp(
  `[?&](?:${[PARAM.order, PARAM.probe, PARAM.link, PARAM.bindOnly].join('|')})=`,
);

/** Logs which file is in which layer. It reads the module graph, so a warm cache changes nothing. */
export function applyLayerLog(compiler: Compiler, options: LayeringOptions): void {
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    // Log in the first build only, as it walks over every module.
    if (compiler.modifiedFiles?.size) return;
    const log = () => {
      const stylesheets = findStylesheets(compilation.modules);
      const { layers, idleGlobs } = summarizeLayers(options, stylesheets, compiler.context);
      const logger = compilation.getLogger(NAME);
      for (const line of [...layers, ...idleGlobs]) logger.info(line);
    };
    // Reading Rspack's modules from JavaScript is slow, so that waits until the log is wanted.
    if (getRspack(compiler)) beforeLogIsRead(compilation, log);
    else compilation.hooks.finishModules.tap(NAME, log);
  });
}

function beforeLogIsRead({ hooks }: Compilation, log: () => void): void {
  let logged = false;
  hooks.statsNormalize.tap({ name: NAME, stage: 100 }, ({ logging, loggingDebug }) => {
    const showsInfo = /^(?:info|log|verbose)$/.test(String(logging));
    if (logged || !(showsInfo || [loggingDebug ?? []].flat().length > 0)) return;
    logged = true;
    try {
      log();
    } catch {
      // Skip the log: Rspack frees a compilation's modules once the next one has begun.
    }
  });
}

export function findStylesheets(modules: Iterable<Module>): { file: string; query: Query }[] {
  // One stylesheet makes up to three modules, so deduplicate them by file and query.
  const resources = new Set<string>();
  for (const module of modules) {
    if (OUR_LOADER.test(module.identifier())) resources.add(getResource(module));
  }
  return [...resources].flatMap((resource) => {
    const file = resource.split('?', 1)[0]!;
    const query = resource.slice(file.length);
    return ADDED.test(query) ? [] : { file, query: parseQuery(query) };
  });
}
