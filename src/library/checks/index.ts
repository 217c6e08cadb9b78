import path from 'node:path';
import type { Compilation } from 'webpack';
import { findChunkStylesheet } from '../../bundler/output/chunks';
import { type Finding, warning } from '../../diagnostics/finding';
import { findManifest } from '../../files/packages';
import { NAME } from '../../plugins/hooks';
import { type Library, listScripts } from '../context';
import { withoutQuery } from '../urls';
import { isFederated, isRslibBundleless } from '../workarounds/bundlers-plugin-names';
import { checkAssetAddresses, listAssetUses } from './asset-addresses';
import { prepareBundledPeersCheck } from './bundled-peers';
import { checkGlobalExternals } from './global-externals';
import { checkPackageFields } from './package-fields';
import { checkEntryPoints, checkSpecifiers } from './package-targets';

/** The library builds that are open in this process, such as the ES and UMD builds of one config. */
const openBuilds = new Set<WeakRef<Library>>();

/** Warns of output that builds without an error, and then fails in a consumer's app. */
export function applyConsumerChecks(library: Library): void {
  const { compiler, format } = library;
  // Skip the checks for a Module Federation remote, which shares Vue at run time and serves its own
  // files.
  if (isFederated(compiler)) return;
  const reference = new WeakRef(library);
  openBuilds.add(reference);
  compiler.hooks.shutdown.tap(NAME, () => void openBuilds.delete(reference));

  let checkPeers: () => Finding[];
  let wrongExternals: Finding[];
  let assetUses: ReturnType<typeof listAssetUses>;
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.optimizeTree.tap(NAME, () => {
      const modules = [...compilation.modules];
      checkPeers = prepareBundledPeersCheck(library, compilation, modules);
      if (format === 'script') return;
      wrongExternals = checkGlobalExternals(modules, findManifest(compiler.context));
      assetUses = listAssetUses(compilation, modules);
    });
  });
  library.addFinder((_, compilation) => {
    if (compilation.errors.length > 0) return [];
    // A script build, such as UMD, needs no other check: a page loads it from its own folder, and
    // reads no package.json.
    if (format === 'script') return checkPeers();
    return [
      ...checkPeers(),
      ...wrongExternals,
      ...checkAssetAddresses(library, compilation, listScripts(library, compilation), assetUses),
      ...checkManifest(library, compilation, format).map(warning),
    ];
  });
}

/** Returns a warning for each kind of path in package.json that leads to no emitted file. */
function checkManifest(library: Library, compilation: Compilation, format: 'es' | 'cjs'): string[] {
  const { compiler, options, mode } = library;
  const manifest = findManifest(compiler.context);
  if (!manifest || isRslibBundleless(compiler)) return [];
  const folder = path.resolve(compiler.outputPath);
  const onDisk = (name: string) => path.join(folder, withoutQuery(name));
  const scripts = listScripts(library, compilation);
  const { entry } = compiler.options;
  const main =
    scripts.find(({ chunk }) => chunk.name === Object.keys(entry)[0]) ??
    scripts.find((script) => script.entry?.isRoot) ??
    scripts[0];
  if (!main) return [];
  const output = {
    format,
    folder,
    files: new Set(Object.keys(compilation.assets).map(onDisk)),
    mainScript: onDisk(main.name),
    isCleaned: compiler.options.output.clean === true,
  };

  const { specifier } = options;
  const stylesheets = [...compilation.chunks].flatMap((chunk) => findChunkStylesheet(chunk) ?? []);
  const cssImports = new Map(
    mode === 'sibling' && specifier
      ? stylesheets.sort().map((name) => [specifier(name), onDisk(name)])
      : [],
  );
  const neighbours = [...openBuilds]
    .flatMap((reference) => reference.deref() ?? [])
    .filter((other) => other !== library && other.compiler.context === compiler.context);
  const sharesFolder = neighbours.some(({ compiler: { outputPath } }) =>
    (outputPath + path.sep).startsWith(folder + path.sep),
  );
  const others = sharesFolder ? 'here' : neighbours.length > 0 ? 'elsewhere' : 'none';
  // Skip `checkEntryPoints` if another build has the same format, as that build may emit any file
  // that this one lacks.
  const hasTwin = neighbours.some((other) => other.format === format);
  return [
    checkSpecifiers(manifest, output, cssImports) ?? [],
    (hasTwin ? undefined : checkEntryPoints(manifest, output, others)) ?? [],
    checkPackageFields(manifest, output),
  ].flat();
}
