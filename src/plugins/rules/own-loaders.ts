import type { Compiler } from 'webpack';
import {
  isExtractor,
  type LoaderOptions,
  type OwnLoader,
  ownLoader,
  ownName,
} from '../../bundler/config/loaders';
import { toPortableJson } from '../../bundler/config/portable';
import { allRules, listUses, type Use, useOptions } from '../../bundler/config/rules';
import type { NativeCss } from '../../bundler/native-css/settings';
import type { CssVarsOptions } from '../../css-vars/options';
import type { FeatureOptions, ResolvedOptions } from '../../options';
import { hash } from '../../text/hash';
import { remember } from '../../utils/collections';

export const findOwnLoader = (uses: Use[], name: string): Use | undefined =>
  uses.find(({ loader }) => ownName(loader) === name);

export function findCssVarsByHand({ options }: Compiler): CssVarsOptions | undefined {
  const use = findOwnLoader(allRules(options.module.rules).flatMap(listUses), 'cssvars');
  return use && useOptions(use);
}

const isEmpty = (features: object) => Object.values(features).every((options) => !options);

/** Makes our entries for a rule's `use`. They leave out each feature whose loader the user has put there. */
export class OwnLoaders {
  readonly use;

  constructor(
    { context }: Compiler,
    readonly options: ResolvedOptions,
    readonly native: NativeCss | undefined,
  ) {
    this.use = ownUse(context);
  }

  /** The entry for sfc-loader, on the right of vue-loader. */
  sfc(uses: Use[]): Use[] {
    const { options } = this;
    const features: FeatureOptions = {
      cls: findOwnLoader(uses, 'cls')
        ? undefined
        : options.cls && { ...options.cls, isCheckedLater: true },
      cssVars: findOwnLoader(uses, 'cssvars') ? undefined : options.cssVars,
      layering: options.layering,
      markup: options.collect?.markup,
    };
    return isEmpty(features) && !options.pollution ? [] : [this.use('sfc', features)];
  }

  /**
   * The `use` entry for stylesheet-loader, on the right of css-loader. `marks` are extra options,
   * such as `isBeforeBuiltin`, that tell two copies of the loader in one chain apart.
   */
  stylesheet(uses: Use[], marks?: object): Use[] {
    const { options } = this;
    const defaultExport = uses.some(
      (use) => isExtractor(use.loader) && useOptions(use).defaultExport,
    );
    const features: FeatureOptions = {
      cls: options.cls && {
        ...options.cls,
        literals: undefined,
        ...(defaultExport && { defaultExport }),
      },
      cssVars: options.cssVars,
      layering: findOwnLoader(uses, 'layer')
        ? undefined
        : (options.layering ?? { layers: [], isOff: true }),
      model: findOwnLoader(uses, 'layer') ? undefined : options.collect?.model,
      pollution: findOwnLoader(uses, 'pollution') ? undefined : options.pollution,
    };
    const isIdle = isEmpty({
      ...features,
      layering: features.layering && options.layering,
    });
    return isIdle && !this.native ? [] : [this.use('stylesheet', { ...features, ...marks })];
  }
}

/**
 * Makes entries for `use`. The ident comes from the options, and so is part of each module's
 * identity: a cache cannot answer for other options, a file has one module whichever rule takes
 * it, and the output is the same from any folder.
 */
function ownUse(context: string): (name: OwnLoader, options?: object) => Use {
  const uses = new Map<string, Use>();
  return (name, options) => {
    const loader = ownLoader(name);
    if (!options) return { loader };
    const json = toPortableJson(options, context);
    // The ident is short, as a development build repeats it in the name of every module.
    const ident = `vsk${hash(name + json, 6)}`;
    return remember(uses, ident, () => ({ loader, options: options as LoaderOptions, ident }));
  };
}
