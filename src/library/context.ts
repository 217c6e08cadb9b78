import type { Chunk, Compilation, RuleSetRule } from 'webpack';
import { findChunkScript } from '../bundler/output/chunks';
import type { PluginJob } from '../plugins/diagnostics';
import { NAME } from '../plugins/hooks';
import type { Edit } from '../text/edits';
import type { Entry } from './entries/modules';
import type { CssMode, Format } from './format';
import type { LibraryOptions } from './options';
import type { InjectionNeeds } from './runtime/injector';

/** The state of one library build, which each part of the plugin is given. */
export interface Library extends PluginJob {
  options: LibraryOptions;
  format: Format;
  mode: CssMode;
  /** `output.library.type` */
  type: string | undefined;
  /** The `filename` that the user gave their extraction plugin, unless that is the default. */
  cssFilename: unknown;
  needs: InjectionNeeds;
  /** The output files that may import each other, by entry name. Replaced in each compilation. */
  entries: Map<string | null | undefined, Entry>;
}

/** The emitted script of a chunk. */
export interface Script {
  chunk: Chunk;
  name: string;
  code: string;
  entry: Entry | undefined;
}

export type ScriptEditor = (script: Script) => Edit[];

export const listScripts = ({ entries }: Library, compilation: Compilation): Script[] =>
  [...compilation.chunks].flatMap((chunk) => {
    const name = findChunkScript(chunk);
    // Check that the asset exists: Rspack deletes an empty script, but leaves it in `chunk.files`.
    if (!name || !compilation.getAsset(name)) return [];
    return { chunk, name, code: readAsset(compilation, name), entry: entries.get(chunk.name) };
  });

export const readAsset = (compilation: Compilation, name: string): string =>
  compilation.getAsset(name)!.source.source().toString();

/**
 * Adds module rules after VueLoaderPlugin has read the config, so that it does not copy them for
 * SFC blocks.
 */
export const addRules = ({ compiler: { hooks, options } }: Library, ...rules: RuleSetRule[]) =>
  hooks.afterPlugins.tap(NAME, () => (options.module.rules = [...options.module.rules, ...rules]));
