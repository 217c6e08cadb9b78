import type * as Semver from 'semver';
import type { Compiler } from 'webpack';
import { isCssLoader, isVueLoader } from '../bundler/config/loaders';
import { allRules, listUses } from '../bundler/config/rules';
import { getRspack } from '../bundler/hosts';
import { findPackageManifest, requireOwn } from '../files/packages';
import { NAME } from './hooks';

/** The versions that the tests cover. The table in docs/setup.md has the same. */
const TESTED: Record<string, string> = {
  webpack: '>=5.74.0',
  '@rspack/core': '>=1.3.0',
  vue: '^2.7.10 || >=3.2.45',
  'vue-loader': '^15.10.0 || >=17.0.1',
  'rspack-vue-loader': '>=17.4.4',
  'css-loader': '>=6.4.0',
};

/** Logs one line if the build uses an older package. A feature that cannot work says so where it is used. */
export function noteUntestedVersions(compiler: Compiler): void {
  const satisfies = requireOwn<typeof Semver.satisfies>('semver/functions/satisfies');
  const untested = [...findVersions(compiler)]
    .filter(([name, version]) => !satisfies(version.replace(/-.*/, ''), TESTED[name] ?? '*'))
    .map(([name, version]) => `${name} ${version}`);
  if (untested.length === 0) return;
  compiler.hooks.afterPlugins.tap(NAME, () => {
    compiler.getInfrastructureLogger(NAME).info(`Not tested with ${untested.join(', ')}.`);
  });
}

function findVersions(compiler: Compiler): Map<string, string> {
  const rspack = getRspack(compiler);
  const versions = new Map([
    rspack ? ['@rspack/core', rspack.rspackVersion] : ['webpack', compiler.webpack.version],
  ]);
  const uses = allRules(compiler.options.module.rules).flatMap(listUses);
  const loaders = uses
    .map(({ loader }) => loader)
    .filter((one) => isVueLoader(one) || isCssLoader(one));
  for (const request of new Set([...loaders, ...(loaders.some(isVueLoader) ? ['vue'] : [])])) {
    // A package that is missing is for the bundler to report.
    const { name, version } = findPackageManifest(compiler.context, request) ?? {};
    if (name && version && !versions.has(name)) versions.set(name, version);
  }
  return versions;
}
