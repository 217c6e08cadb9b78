import type { Compiler } from 'webpack';
import { isCssLoader, isVueLoader } from '../bundler/config/loaders';
import { allRules, listUses } from '../bundler/config/rules';
import { getRspack } from '../bundler/hosts';
import { findPackageManifest } from '../files/packages';
import { isOlder } from '../utils/versions';
import { NAME } from './hooks';

type Range = [oldest: string, newestMajor: number];

/** The versions that the tests cover. "Versions" in docs/setup.md lists the same. */
const TESTED: Record<string, Range[]> = {
  webpack: [['5.74.0', 5]],
  '@rspack/core': [['1.3.0', 2]],
  vue: [
    ['2.7.10', 2],
    ['3.2.45', 3],
  ],
  'vue-loader': [
    ['15.10.0', 15],
    ['17.0.1', 17],
  ],
  'rspack-vue-loader': [['17.4.4', 17]],
  'css-loader': [['6.4.0', 7]],
};

const isInRange = (version: string, [oldest, newestMajor]: Range) =>
  !isOlder(version, oldest) && parseInt(version) <= newestMajor;

/**
 * Logs one line if the build uses a package that is older than the tested versions, or of a newer
 * major version. A feature that cannot work says so where it is used.
 */
export function noteUntestedVersions(compiler: Compiler): void {
  const untested = [...findVersions(compiler)]
    .filter(([name, version]) => TESTED[name]?.every((range) => !isInRange(version, range)))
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
    .filter((loader) => isVueLoader(loader) || isCssLoader(loader));
  for (const request of new Set([...loaders, ...(loaders.some(isVueLoader) ? ['vue'] : [])])) {
    // Skip a package that is not installed. The bundler will report it.
    const { name, version } = findPackageManifest(compiler.context, request) ?? {};
    if (name && version && !versions.has(name)) versions.set(name, version);
  }
  return versions;
}
