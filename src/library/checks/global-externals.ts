import type { Module } from 'webpack';
import { type Finding, warning } from '../../diagnostics/finding';
import type { Manifest } from '../../files/packages';
import { readImportedExternal } from '../workarounds/bundlers-module-graph';

/**
 * Warns of `externals: { vue: 'Vue' }` in ES or CommonJS output. `Vue` is the global of a script
 * tag, but here it becomes `import … from 'Vue'`, and no such package is installed.
 */
export function checkGlobalExternals(modules: Module[], manifest: Manifest | undefined): Finding[] {
  const { dependencies, peerDependencies } = (manifest ?? {}) as Record<string, object | undefined>;
  const installed = { ...dependencies, ...peerDependencies };
  const requests = new Set(modules.flatMap((module) => readImportedExternal(module) ?? []));
  return [...requests]
    .filter((request) => /^Vue[A-Za-z\d]*$/.test(request) && !Object.hasOwn(installed, request))
    .sort()
    .map((request) =>
      warning(
        `The output imports "${request}", which is the name of a global and not of a package.\n\n` +
          "For ES and CommonJS output, list packages by name, as in `externals: ['vue']`.",
      ),
    );
}
