import type { Compiler } from 'webpack';
import type { LayeringOptions } from '../layering/options';
import { summarize } from '../layering/summary';
import { PARAM, parseQuery } from '../sfc/query';
import { NAME } from './name';

const STYLESHEET = /[\\/](?:stylesheet|layer)-loader\.js\?.*!([^!?|]+)(\?[^!|]*)?/;
const ADDED = new RegExp(
  `[?&](?:${[PARAM.order, PARAM.probe, PARAM.link, PARAM.bindOnly].join('|')})=`,
);

/** Logs which file is in which layer. It reads the module graph, so a warm cache changes nothing. */
export function applyLayerLog(compiler: Compiler, options: LayeringOptions): void {
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    // A rebuild would repeat it, at the cost of a walk over every module.
    if (compiler.modifiedFiles?.size) return;
    compilation.hooks.finishModules.tap(NAME, (modules) => {
      const stylesheets = [];
      for (const module of modules) {
        const [, file, query = ''] = STYLESHEET.exec(module.identifier()) ?? [];
        if (file && !ADDED.test(query)) stylesheets.push({ file, query: parseQuery(query) });
      }
      const logger = compilation.getLogger(NAME);
      const { layers, idleGlobs } = summarize(options, stylesheets, compiler.context);
      for (const line of [...layers, ...idleGlobs]) logger.info(line);
    });
  });
}
