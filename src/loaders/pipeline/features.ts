import type { Context } from '../../bundler/request/context';
import type { Feature } from '../../bundler/request/job';
import { mayHaveReferences } from '../../css/references';
import type { FeatureOptions } from '../../options';
import { once } from '../../utils/collections';
import { clsFeature } from '../cls';
import { cssVarsFeature } from '../css-vars';
import { layeringFeature } from '../layering';

type Features = {
  [Name in keyof FeatureOptions]-?: () => Feature<NonNullable<FeatureOptions[Name]>>;
};

/**
 * The features, in the order that they run. Those that only read come first, so that they see the
 * CSS as it was written.
 */
const FEATURES: Features = {
  cls: () => clsFeature,
  pollution: once(
    () => (require('../pollution') as typeof import('../pollution')).pollutionFeature,
  ),
  model: once(() => (require('../model') as typeof import('../model')).modelFeature),
  markup: once(() => (require('../markup') as typeof import('../markup')).markupFeature),
  cssVars: () => cssVarsFeature,
  layering: () => layeringFeature,
};

/** The features that a loader's options turn on, each with its own options. */
export const activeFeatures = (all: FeatureOptions): [Feature<unknown>, unknown][] =>
  Object.entries(FEATURES).flatMap(([name, loadFeature]) => {
    const options = all[name as keyof Features];
    return options === undefined ? [] : [[loadFeature(), options]];
  });

/** Whether any feature may have work in a stylesheet. Under the defaults, most have none. */
export const hasWork = (context: Context, css: string, all: FeatureOptions): boolean =>
  mayHaveReferences(css) ||
  activeFeatures(all).some(([feature, options]) => feature.hasWork(context, css, options));
