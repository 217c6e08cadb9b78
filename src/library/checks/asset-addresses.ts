import type { Compilation, Module } from 'webpack';
import { getRspack } from '../../bundler/hosts';
import { getResource } from '../../bundler/output/chunks';
import { detectLanguage } from '../../css/language';
import { type Finding, warning } from '../../diagnostics/finding';
import { relativePath } from '../../files/paths';
import type { Library, Script } from '../context';
import { ABSOLUTE, withoutQuery } from '../urls';

/** An image or another asset that a script imports, or names in `new URL()`. */
interface AssetUse {
  /** Both paths are from the compiler's context. */
  asset: string;
  importer: string;
  isNewUrl: boolean;
}

/** The assets that scripts use. Call it before modules are concatenated. */
export function listAssetUses(
  { moduleGraph, compiler }: Compilation,
  modules: Iterable<Module>,
): AssetUse[] {
  const toPath = (module: Module) =>
    relativePath(compiler.context, withoutQuery(getResource(module)));
  const isScript = (module: Module) => {
    const resource = getResource(module);
    const isStyle = /[?&]vue&type=style/.test(resource) || detectLanguage(withoutQuery(resource));
    return module.type.startsWith('javascript') && !isStyle;
  };
  return [...modules]
    .filter(({ type }) => type === 'asset' || type === 'asset/resource')
    .flatMap((module) =>
      [...moduleGraph.getIncomingConnections(module)].flatMap(({ originModule, dependency }) =>
        originModule && isScript(originModule)
          ? {
              asset: toPath(module),
              importer: toPath(originModule),
              isNewUrl: dependency?.category === 'url',
            }
          : [],
      ),
    );
}

/**
 * `new URL("./a.png", import.meta.url)`, the form of address for which a consumer's bundler copies
 * the file.
 */
const STATIC_URL = /\bnew URL\((?:\/\*[^*]*\*\/\s*)?["'`]([^"'`]+)["'`],\s*import\.meta\.url/g;
/** An import of a file, which Rslib leaves in place of an asset for the consumer's bundler to resolve. */
const FILE_IMPORT = /\b(?:from\s*|require\(\s*)["'`](\.[^"'`]+)["'`]/g;
/** A worker whose address starts with a variable, the public path. */
const COMPUTED_WORKER = /\bnew (?:Shared)?Worker\(new URL\((?:\/\*[^*]*\*\/\s*)?[\w$.]+\s*\+/;
/**
 * Matches a worker with a comment before its address. webpack writes such a comment, and Vite 8
 * then does not bundle the worker.
 */
const COMMENTED_WORKER = /\bnew (?:Shared)?Worker\(new URL\(\/\*/;

/**
 * Warns of each emitted file whose address a script works out as it runs. A consumer bundles that
 * script into another folder, or runs it in Node, and the address then leads nowhere.
 */
export function checkAssetAddresses(
  { format, needs }: Library,
  compilation: Compilation,
  scripts: Script[],
  uses: AssetUse[],
): Finding[] {
  const { publicPath } = compilation.outputOptions;
  // Skip the check under an absolute public path, as the user has said where the files are served
  // from. `/` is still checked: it is an app's usual setting, and a consumer's site does not have
  // the files there.
  const isServed =
    typeof publicPath !== 'string' || (ABSOLUTE.test(publicPath) && publicPath !== '/');
  if (isServed || needs.setsPublicPath) {
    return [];
  }

  const code = scripts.map((script) => script.code).join('\n');
  const listPaths = (pattern: RegExp) =>
    [...code.matchAll(pattern)].map(([, url]) => withoutQuery(url!));
  const [staticUrls, fileImports] = [listPaths(STATIC_URL), listPaths(FILE_IMPORT)];
  const emitted = new Map(
    (uses.length > 0 ? compilation.getAssets() : []).map(({ name, info }) => [
      withoutQuery(info.sourceFilename ?? ''),
      withoutQuery(name),
    ]),
  );
  const broken = uses.filter(({ asset, isNewUrl }) => {
    const name = emitted.get(asset);
    // `new URL()` gives a `file:` address in Node, which an `<img>` cannot use. So it counts as
    // working only if the source also wrote `new URL()`. An imported asset must stay an import.
    const working = isNewUrl ? staticUrls : fileImports;
    return name && code.includes(name) && !working.some((url) => url.endsWith(name));
  });

  const findings = broken.length > 0 ? [describeAssets(broken, publicPath === '/')] : [];
  if (scripts.some((script) => COMPUTED_WORKER.test(script.code))) {
    const fix =
      format === 'es' && getRspack(compilation.compiler)
        ? "Set `module.parser.javascript.worker: { url: 'new-url-relative' }`."
        : "Build the library as ES modules, and leave `output.publicPath` at 'auto'.";
    findings.push(warning(`A worker gets an address that a consumer's app cannot load.\n\n${fix}`));
  } else if (compilation.options.mode === 'production' && COMMENTED_WORKER.test(code)) {
    const text = `Vite will not bundle the library's worker, as a comment stands before its address.\n\nSet \`optimization.minimize: true\`.`;
    findings.push(warning(text));
  }
  return findings;
}

function describeAssets(uses: AssetUse[], startsAtRoot: boolean): Finding {
  const lines = [...new Set(uses.map(({ asset, importer }) => `${asset} in ${importer}`))].sort();
  const more = lines.length > 3 ? ` and ${lines.length - 3} more` : '';
  const suffixes = new Set(uses.map(({ asset }) => asset.replace(/.*\./, '')).sort());
  const problem = startsAtRoot
    ? "starts at the root of a consumer's site, where no bundler copies the file."
    : "is worked out as the script runs. Server rendering then gives a `file:` address, and a consumer's bundler may not copy the file.";
  return warning(
    `The address of ${lines.slice(0, 3).join(', ')}${more} ${problem}\n\n` +
      `Add \`{ test: /\\.(${[...suffixes].join('|')})$/, type: 'asset/inline' }\` to the end of \`module.rules\`. ` +
      "Or serve the files yourself, and set `output.publicPath` to their folder or host, such as '/my-ui/'.",
  );
}
