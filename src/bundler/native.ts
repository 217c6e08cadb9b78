import path from 'node:path';
import type * as Semver from 'semver';
import type { Compiler, RuleSetRule } from 'webpack';
import { languageOf } from '../css/language';
import { requireOwn } from '../files/packages';
import { PARAM } from '../sfc/query';
import { remember } from './context';
import { rspackOf } from './hosts';
import {
  isBuiltin,
  isCssLoader,
  isCssTransformer,
  isResourcesLoader,
  isThreadOrCacheLoader,
  ownName,
  preprocessorOf,
} from './loaders';
import { allRules, hasUseFunction, isNativeCss, passesTest, usesOf } from './rules';

/** The oldest versions that we have tested Vue's style blocks on, with native CSS. */
const OLDEST = { webpack: '5.114.0', Rspack: '2.3.0' };

/** What turns a language into CSS for the page: the bundler, the user's loaders, or nothing. */
export type Stack = 'native' | 'loaders' | 'none';

/** How a config uses the bundler's native CSS. */
export interface NativeCss {
  stackOf: (lang: string) => Stack;
  /** Names the bundler and the version needed, if it is too old for Vue's style blocks. */
  tooOld?: string;
  /** The queries, such as `?raw`, for which the user's loaders turn a `.css` file into JavaScript. */
  scriptQueries: RuleSetRule['resourceQuery'][];
  /** The user's settings for the class names of CSS Modules. */
  naming: Record<string, unknown>;
}

/** Reads the user's own rules. Vue's copies of them have no `test`, and so do not count. */
export function readNativeCss(compiler: Compiler): NativeCss {
  const { options, context } = compiler;
  const rules = allRules(options.module.rules);
  const hasCssLoader = rules.flatMap(usesOf).some(({ loader }) => isCssLoader(loader));
  const isImplied = !hasCssLoader && options.experiments.css !== false;
  const rulesFor = (name: string) =>
    allRules(rules.filter(({ test }) => passesTest(test, path.join(context, name))));

  function stackOf(lang: string): Stack {
    const own = rulesFor(`style.${lang}`);
    const loaders = own.flatMap(usesOf).map(({ loader }) => loader);
    if (loaders.some(isCssLoader)) return 'loaders';
    if (own.some(isNativeCss)) return 'native';
    const general = own.filter(({ resourceQuery }) => !resourceQuery);
    const isOn = isImplied || (lang === 'css' && options.experiments.css === true);
    // webpack's own rule for `.css` is on, so only another `type` takes such a file from it.
    const isForced =
      lang === 'css' && options.experiments.css === true && !general.some(({ type }) => type);
    if (!isForced && (!isOn || general.some(givesOther))) return 'loaders';
    return lang === 'css' || general.length > 0 ? 'native' : 'none';
  }

  const settings = [
    options.module.generator?.['css/auto'],
    options.module.generator?.['css/module'],
    ...['css', 'module.css', 'scss', 'module.scss', 'less', 'styl']
      .flatMap((suffix) => rulesFor(`style.${suffix}`))
      .map(({ generator }) => generator),
  ].flatMap((generator) => Object.entries(generator ?? {}));
  const stacks = new Map<string, Stack>();
  return {
    stackOf: (lang) => remember(stacks, lang, () => stackOf(lang)),
    tooOld: findTooOld(compiler),
    scriptQueries: rulesFor('style.css').flatMap(
      (rule) => (!rule.type && givesOther(rule) && rule.resourceQuery) || [],
    ),
    naming: Object.fromEntries(settings.filter(([name]) => /^localIdent|Convention$/.test(name))),
  };
}

/** Whether a rule makes something other than CSS of a file. */
const givesOther = (rule: RuleSetRule) =>
  rule.type ?? (hasUseFunction(rule) || usesOf(rule).some(({ loader }) => !isCompiler(loader)));

const isCompiler = (loader: string) =>
  [
    preprocessorOf,
    isCssTransformer,
    isResourcesLoader,
    isThreadOrCacheLoader,
    isBuiltin,
    ownName,
  ].some((is) => is(loader));

function findTooOld(compiler: Compiler): string | undefined {
  const version = rspackOf(compiler)?.rspackVersion ?? compiler.webpack.version;
  const name = rspackOf(compiler) ? 'Rspack' : 'webpack';
  const isOlder = requireOwn<typeof Semver.lt>('semver/functions/lt');
  return isOlder(version.replace(/-.*/, ''), OLDEST[name])
    ? `${name} ${OLDEST[name]} or later`
    : undefined;
}

/** The suffix whose rules take a block on native CSS. `lang="postcss"` needs no rule of its own. */
export function nativeSuffixOf({ stackOf }: NativeCss, lang = 'css'): string | undefined {
  const suffix = stackOf(lang) === 'none' && languageOf(lang) === 'css' ? 'css' : lang;
  return stackOf(suffix) === 'native' ? suffix : undefined;
}

/**
 * The match resource for a block of `file`: the name and query that the rules see in place of the
 * real ones. With no `vue` in that query, the pitcher that refuses native CSS does not run.
 */
export function matchResourceOf(file: string, suffix: string, query: string): string {
  // Native CSS Modules hash the match resource, so it must be the same for server and client.
  const dropped = query.includes('&external')
    ? /^(?:vue$|type=|id=|index=|vsk-(?!probe))/
    : /^(?:vue$|type=|id=|vsk-(?!probe))/;
  const kept = query.split(/[?&]/).filter((param) => param && !dropped.test(param));
  return `${file.replace(/\.\w+$/, '')}.${suffix}?${[PARAM.native, ...kept].join('&')}`;
}
