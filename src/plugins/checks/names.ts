import type { Compilation } from 'webpack';
import {
  buildsNames,
  isMadeOfKeys,
  isWritten,
  readKeys,
  readWrittenNames,
  type WrittenNames,
} from '../../checks/variable-names';
import type { Bundle } from '../../css/bundle';
import { findPackageName, relativePath } from '../../files/paths';
import { remember } from '../../utils/collections';

const TEXT_ASSET = /\.(?:[cm]?js|html?|css|svg|json)(?:\?|$)/;
const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|json)$/;

/**
 * Tells which variables the emitted scripts, pages and copied files may set. It reads nothing until
 * it is asked, and then only the chunks that have changed since the last build.
 */
export function createNameSearch() {
  let byChunk = new Map<string, WrittenNames>();
  const isBuilder = new Map<string, boolean>();

  function readAssets(compilation: Compilation): WrittenNames[] {
    const hashes = new Map<string, string | undefined>();
    for (const chunk of compilation.chunks) {
      for (const name of chunk.files) hashes.set(name, chunk.hash);
    }
    const earlier = byChunk;
    byChunk = new Map();
    return Object.keys(compilation.assets).flatMap((name) => {
      // The rule model has the CSS of chunks, without its comments.
      const isModelled = hashes.has(name) && /\.css(?:\?|$)/.test(name);
      if (!TEXT_ASSET.test(name) || isModelled || name.includes('.hot-update.')) return [];
      const read = () => readWrittenNames(String(compilation.getAsset(name)!.source.source()));
      const id = hashes.get(name) && `${hashes.get(name)} ${name}`;
      return id ? remember(byChunk, id, () => earlier.get(id) ?? read()) : read();
    });
  }

  /** Vue and most libraries make names from data too, so only the app's own scripts are asked. */
  function readOwnKeys({ files, readSource }: Bundle): Set<string> {
    const own = [...files].filter((file) => SCRIPT.test(file) && !findPackageName(file));
    const read = (file: string) => readSource(file)?.text.replace(/^<style[^]*/m, '') ?? '';
    const builds = own.some((file) => remember(isBuilder, file, () => buildsNames(read(file))));
    return new Set(builds ? own.flatMap((file) => readKeys(read(file))) : []);
  }

  return (compilation: Compilation, getBundle: () => Bundle) => {
    const { context, modifiedFiles = [] } = compilation.compiler;
    for (const file of modifiedFiles) isBuilder.delete(relativePath(context, file));
    let written: WrittenNames[] | undefined;
    let keys: Set<string> | undefined;
    return (name: string): boolean =>
      (written ??= readAssets(compilation)).some((one) => isWritten(name, one)) ||
      isMadeOfKeys(name, (keys ??= readOwnKeys(getBundle())));
  };
}
