import { inNodeModules } from '../../files/paths';
import { findManifest } from '../../files/packages';
import { NAME } from '../name';
import type { Library } from './context';

/** The `sideEffects` field describes the published files, but the bundler applies it to the sources. */
export function keepOwnStyles({ compiler }: Library): void {
  const { directory, sideEffects = true } = findManifest(compiler.context) ?? {};
  compiler.hooks.afterPlugins.tap(NAME, () => {
    const { module } = compiler.options;
    const isOwn = (file: string) =>
      file.startsWith(directory!) && !inNodeModules(file.slice(directory!.length));
    module.rules = [
      ...module.rules,
      { resourceQuery: /[?&]vue&type=style/, sideEffects: true },
      // Scripts too: one that is passed over takes its imports of CSS with it.
      ...(sideEffects === true ? [] : [{ resource: isOwn, sideEffects: true }]),
    ];
  });
}
