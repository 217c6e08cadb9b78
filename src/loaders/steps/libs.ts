import { type Context, perCompilation, remember } from '../../bundler/context';
import { fileSystemOf } from '../../bundler/files';
import { Libs } from '../../pollution/libs';
import type { Selection } from '../../pollution/selection';

/**
 * By their paths. This outlives a compilation, so that a rebuild, a second compiler or a worker
 * reads no lib again; an entry is used only while none of its files has changed.
 */
const latest = new Map<string, Promise<Libs>>();
const current = perCompilation(() => new Map<string, Promise<Libs>>());

export function loadLibs(context: Context, { libs: paths, root }: Selection): Promise<Libs> {
  const key = JSON.stringify([root, paths]);
  return remember(current(context), key, () => {
    const fs = fileSystemOf(context);
    const read = () => Libs.read(paths, root, fs);
    const libs = latest.get(key)?.then((known) => (known.isCurrent(fs) ? known : read())) ?? read();
    latest.set(key, libs);
    return libs;
  });
}

/** Makes a change to a lib rebuild the current module, from any cache. */
export function watchLibs(context: Context, libs: Libs): void {
  for (const file of libs.files) context.addDependency(file);
  for (const folder of libs.folders) context.addContextDependency(folder);
  for (const file of libs.missing) context.addMissingDependency(file);
}
