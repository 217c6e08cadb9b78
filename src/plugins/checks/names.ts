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
import { findPackageName, relativePath } from '../../files/paths';
import { once, remember } from '../../utils/collections';
import type { SourceModules } from './sources';

const TEXT_ASSET = /\.(?:[cm]?js|html?|css|svg|json)(?:\?|$)/;
const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|json)$/;

/**
 * Tells which variables the emitted scripts, pages and copied files may set. It reads nothing until
 * it is asked. A rebuild reads a changed chunk again only if an edit may have changed its names.
 */
export function createNameSearch() {
  let byChunk = new Map<string, WrittenNames>();
  const isBuilder = new Map<string, boolean>();
  /** The names in each file that a rebuild has seen edited, as text. */
  const namesInEdited = new Map<string, string>();
  /**
   * The variable names last read from the assets, and the build's source files at that time.
   * Cleared when an edit may have changed the names.
   */
  let last: { written: WrittenNames[]; files: string } | undefined;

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

  /**
   * Lists the object keys in the app's scripts, if any script builds CSS variable names at run
   * time, as in `'--' + key`. Packages are skipped, since Vue and most libraries have such code.
   */
  function readOwnKeys(sources: SourceModules, readSource: ReadSource): Set<string> {
    const own = [...sources.keys()].filter((file) => SCRIPT.test(file) && !findPackageName(file));
    const read = (file: string) => readSource(file)?.text.replace(/^<style[^]*/m, '') ?? '';
    const builds = own.some((file) => remember(isBuilder, file, () => buildsNames(read(file))));
    return new Set(builds ? own.flatMap((file) => readKeys(read(file))) : []);
  }

  /** Notes the names in an edited file, and returns whether it had the same ones after its last edit. */
  function keepsItsNames(file: string, readSource: ReadSource): boolean {
    const text = readSource(file)?.text;
    if (text === undefined) return false;
    const { names, prefixes } = readWrittenNames(text);
    const [before, now] = [namesInEdited.get(file), `${[...names].join()} ${[...prefixes].join()}`];
    namesInEdited.set(file, now);
    return before === now;
  }

  return (compilation: Compilation, getSources: () => SourceModules, readSource: ReadSource) => {
    const { context, modifiedFiles = [], removedFiles } = compilation.compiler;
    const edited = [...modifiedFiles].map((file) => relativePath(context, file));
    for (const file of edited) isBuilder.delete(file);
    if (last) {
      const changed = edited.filter((file) => !keepsItsNames(file, readSource));
      if (edited.length === 0 || changed.length > 0 || removedFiles?.size) last = undefined;
    } else namesInEdited.clear();

    const getWritten = once(() => {
      const files = [...getSources().keys()].sort().join();
      if (last?.files !== files) last = { written: readAssets(compilation), files };
      return last.written;
    });
    const getKeys = once(() => readOwnKeys(getSources(), readSource));
    return (name: string): boolean =>
      getWritten().some((written) => isWritten(name, written)) || isMadeOfKeys(name, getKeys());
  };
}
