import type { Compilation } from 'webpack';
import {
  buildsNames,
  isMadeOfKeys,
  isWritten,
  readKeys,
  readWrittenNames,
  type WrittenNames,
} from '../../checks/variable-names';
import type { ReadSource } from '../../css/bundle';
import { findPackageName } from '../../files/paths';
import { once, remember } from '../../utils/collections';
import type { SourceModules } from './sources';

const TEXT_ASSET = /\.(?:[cm]?js|html?|css|svg|json)(?:\?|$)/;
const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|json)$/;

/**
 * Tells which variables the emitted scripts, pages and copied files may set. It reads nothing until
 * it is asked. A rebuild reads only the chunks that have changed.
 */
export function createNameSearch() {
  let byChunk = new Map<string, WrittenNames>();

  function readAssets(compilation: Compilation): WrittenNames[] {
    const hashes = new Map<string, string | undefined>();
    for (const chunk of compilation.chunks) {
      for (const name of chunk.files) hashes.set(name, chunk.hash);
    }
    const earlier = byChunk;
    byChunk = new Map();
    return Object.keys(compilation.assets).flatMap((name) => {
      // Skip a chunk's CSS file: the checks have its rules already, and a name in one of its
      // comments must not count.
      const isModelled = hashes.has(name) && /\.css(?:\?|$)/.test(name);
      if (!TEXT_ASSET.test(name) || isModelled || name.includes('.hot-update.')) return [];
      const read = () => readWrittenNames(String(compilation.getAsset(name)!.source.source()));
      const id = hashes.get(name) && `${hashes.get(name)} ${name}`;
      return id ? remember(byChunk, id, () => earlier.get(id) ?? read()) : read();
    });
  }

  return (compilation: Compilation, getSources: () => SourceModules, readSource: ReadSource) => {
    const getWritten = once(() => readAssets(compilation));
    const getKeys = once(() => readOwnKeys(getSources(), readSource));
    return (name: string): boolean =>
      getWritten().some((written) => isWritten(name, written)) || isMadeOfKeys(name, getKeys());
  };
}

/**
 * Lists the object keys in the app's scripts, if any script builds CSS variable names at run time,
 * as in `'--' + key`. Packages are skipped, since Vue and most libraries have such code.
 */
function readOwnKeys(sources: SourceModules, readSource: ReadSource): Set<string> {
  const scripts = [...sources.keys()]
    .filter((file) => SCRIPT.test(file) && !findPackageName(file))
    .map((file) => readSource(file)?.text.replace(/^<style[^]*/m, '') ?? '');
  return new Set(scripts.some(buildsNames) ? scripts.flatMap(readKeys) : []);
}
