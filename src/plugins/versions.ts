import type * as Semver from 'semver';
import type { Compiler } from 'webpack';
import { rspackOf } from '../bundler/hosts';
import { isCssLoader, isExtractor, isVueLoader } from '../bundler/loaders';
import { allRules, usesOf } from '../bundler/rules';
import { userError } from '../diagnostics/finding';
import { findManifest, manifestOf, requireOwn } from '../files/packages';
import { PACKAGE_ROOT } from '../files/paths';
import type { ResolvedOptions } from '../options';

/** Stops the build if a package that it uses with ours is older than our peer range. */
export function checkVersions(compiler: Compiler, options: ResolvedOptions): void {
  const ranges = findManifest(PACKAGE_ROOT)!.peerDependencies!;
  const satisfies = requireOwn<typeof Semver.satisfies>('semver/functions/satisfies');
  const isNewer = requireOwn<typeof Semver.gtr>('semver/ranges/gtr');
  const tooOld = [...findVersions(compiler, options)].flatMap(([name, installed]) => {
    const [range, version] = [ranges[name], installed.replace(/-.*/, '')];
    if (!range || satisfies(version, range) || isNewer(version, range)) return [];
    return `${name} ${installed} is not supported: install ${range}.`;
  });
  if (tooOld.length > 0) throw userError(tooOld.join('\n'));
}

function findVersions(
  compiler: Compiler,
  { layering, library }: ResolvedOptions,
): Map<string, string> {
  const rspack = rspackOf(compiler);
  const versions = new Map([
    rspack ? ['@rspack/core', rspack.rspackVersion] : ['webpack', compiler.webpack.version],
  ]);

  const uses = allRules(compiler.options.module.rules).flatMap(usesOf);
  const loaders = uses.map(({ loader }) => loader.split('?', 1)[0]!);
  const requests = new Set([
    ...loaders.filter(
      (one) => isVueLoader(one) || isCssLoader(one) || (library && isExtractor(one)),
    ),
    ...(loaders.some(isVueLoader) ? ['vue'] : []),
  ]);
  for (const request of requests) {
    // A package that is missing is for the bundler to report.
    const { name, version } = manifestOf(compiler.context, request) ?? {};
    if (name && version && !versions.has(name)) versions.set(name, version);
  }

  for (const plugin of layering ? compiler.options.plugins : []) {
    const { name, version } = (Object(plugin) as object).constructor as {
      name: string;
      version?: number;
    };
    if (name === 'HtmlWebpackPlugin' && version) {
      versions.set('html-webpack-plugin', `${version}.0.0`);
    }
  }
  return versions;
}
