import { isExtractor, ownName } from '../bundler/loaders';
import { type Use, useOptions } from '../bundler/rules';
import type { CssVarsOptions } from '../css-vars/options';
import type { SfcFeatures, StyleRules, StylesheetFeatures } from '../loaders/steps/features';
import type { ResolvedOptions } from '../options';
import { ownUse } from './own-use';

export const findOwn = (uses: Use[], name: string): Use | undefined =>
  uses.find(({ loader }) => ownName(loader) === name);

const isIdle = (features: object) => Object.values(features).every((one) => !one);

/** Our entries for a rule's `use`, with the work that no loader placed there by hand does. */
export class OwnLoaders {
  readonly use;

  constructor(
    context: string,
    private readonly options: ResolvedOptions,
    private readonly styleRules: StyleRules,
    private readonly cssVarsByHand: CssVarsOptions | undefined,
  ) {
    this.use = ownUse(context);
  }

  /** For the right of vue-loader. */
  sfc(uses: Use[]): Use[] {
    const { options, styleRules } = this;
    const features: SfcFeatures = {
      cls: findOwn(uses, 'cls') ? undefined : options.cls,
      cssVars: findOwn(uses, 'cssvars') ? undefined : options.cssVars,
      layering: options.layering,
    };
    if (isIdle(features)) return [];
    return [this.use('sfc', { ...features, styleRules, namesCheckedLater: true })];
  }

  /** For the right of css-loader. */
  stylesheet(uses: Use[]): Use[] {
    const { options } = this;
    const features: StylesheetFeatures = {
      cls: options.cls,
      cssVars: this.cssVarsByHand ?? options.cssVars,
      layering: findOwn(uses, 'layer') ? undefined : (options.layering ?? false),
      pollution: findOwn(uses, 'pollution') ? undefined : options.pollution,
    };
    if (isIdle(features)) return [];
    const defaultExport = uses.some(
      (one) => isExtractor(one.loader) && useOptions(one).defaultExport,
    );
    return [this.use('stylesheet', { ...features, ...(defaultExport && { defaultExport }) })];
  }
}
