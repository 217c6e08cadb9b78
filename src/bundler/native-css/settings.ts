import type { Compiler } from 'webpack';
import type { Naming } from '../../css/class-names';
import { isOlder } from '../../utils/versions';
import { isCssLoader, ownName } from '../config/loaders';
import { getRspack } from '../hosts';
import type { Context } from '../request/context';
import { getLoaderOptions } from '../request/run-loaders';

/** How a config uses the bundler's native CSS. */
export interface NativeCss {
  /** The error message to show if this bundler needs `experiments.css` and the config lacks it. */
  missing?: string;
  /** The type of a stylesheet to which no rule gives one. */
  defaultType: string;
  /** The settings for class names that hold for every file. */
  naming: Naming;
  /**
   * True if the config sets the parser's `dashedIdents`, which decides whether the bundler's CSS
   * Modules rename CSS variables.
   */
  choosesDashedIdents: boolean;
  /** True if this bundler version supports native CSS without `experiments.css`. */
  isStable: boolean;
  /** `cls.literals` can work in this build. */
  allowsLiterals: boolean;
  /**
   * True if `localIdentName` is a function and the persistent cache is on. Cached class names could
   * then clash with those that the function returns in a new process.
   */
  hasUncacheableNames: boolean;
}

/** The options of a mark-loader, which shows our other loaders the settings of a rule that matched. */
export interface RuleMark {
  /** The rule's `type`. It is `javascript/auto` if the rule's loaders make JavaScript of the CSS. */
  type?: string;
  naming?: Naming;
}

/**
 * The settings, such as `type`, of each rule that matches the current request, in rule order. Each
 * comes from the options of a mark-loader that the plugin added to that rule.
 */
export const readRuleMarks = ({ loaders }: Context): RuleMark[] =>
  loaders.filter(({ path }) => ownName(path) === 'mark').map(getLoaderOptions);

/** The type of native CSS that the matching rules give the current block, if any does. */
export const readRuleType = (context: Context): string | undefined =>
  readRuleMarks(context).findLast(({ type }) => type?.startsWith('css'))?.type;

/** Whether the current block is for css-loader, or for other loaders that make JavaScript of it. */
export const takesOtherLoaders = (context: Context): boolean =>
  context.loaders.some(({ path }) => isCssLoader(path)) ||
  (!readRuleType(context) && readRuleMarks(context).some(({ type }) => type));

/** The versions from which a bundler's native CSS is no longer an experiment. */
const STABLE = { webpack: '5.114.0', Rspack: '2.3.0' };

/** Names the bundler and the version in which native CSS needs no flag, if this one is older. */
export function findNativeUpgrade(compiler: Compiler): string | undefined {
  const version = getRspack(compiler)?.rspackVersion ?? compiler.webpack.version;
  const name = getRspack(compiler) ? 'Rspack' : 'webpack';
  return isOlder(version, STABLE[name]) ? `${name} ${STABLE[name]} or later` : undefined;
}
