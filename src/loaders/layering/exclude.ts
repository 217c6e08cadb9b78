import type { Rule } from 'postcss';
import type { StylesheetJob } from '../../bundler/request/job';
import { getOrigins } from '../../bundler/request/trace';
import { detectLanguage } from '../../css/language';
import { listParentRules } from '../../css/nesting';
import { isInMixin } from '../../css/source/mixins';
import { inNodeModules } from '../../files/paths';
import type { GlobalTest } from '../../layering/global-layer';
import type { Layers } from '../../layering/layers';

/**
 * Makes the test of whether `layering.exclude` takes a selector. It goes by the file in which the
 * selector was written, before Sass or PostCSS inlined it. An excluded stylesheet takes its own
 * partials along, but not a package that it inlines, as that would put the UI library above all.
 */
export async function createExclusionTest(job: StylesheetJob, layers: Layers): Promise<GlobalTest> {
  const { context, sheet } = job;
  const isPackage = (file: string) => inNodeModules(file, context.rootContext);
  const isSheetExcluded = layers.isExcluded(context.resourcePath);
  const isFileExcluded = (file: string) =>
    layers.isExcluded(file) ||
    (isSheetExcluded && (!isPackage(file) || isPackage(context.resourcePath)));
  const differs = (file: string) =>
    isFileExcluded(file) !== isSheetExcluded && detectLanguage(file);
  if (!context.getDependencies().some(differs)) return () => isSheetExcluded;

  // Test only the outermost rules: a nested rule always shares its parent's layer.
  const outermost: Rule[] = [];
  sheet.root.walkRules((rule) => void (listParentRules(rule).length === 0 && outermost.push(rule)));
  const isSelectorExcluded = async (rule: Rule, index: number) => {
    const [origin] = await getOrigins(job).find(rule, index);
    // A mixin may supply the selector while its caller supplies the declarations, so the rule is
    // excluded if either file is.
    const caller = origin?.placeIn((file, place) => !isPackage(file) && !isInMixin(place));
    const places = [origin?.place, caller];
    if (!places.some(Boolean)) return isSheetExcluded;
    return places.some((place) => place && isFileExcluded(place.source.path));
  };
  const verdicts = new Map<Rule, boolean[]>();
  for (const rule of outermost) {
    const all = rule.selectors.map((_, index) => isSelectorExcluded(rule, index));
    verdicts.set(rule, await Promise.all(all));
  }
  return (rule, index = 0) => (rule ? (verdicts.get(rule)?.[index] ?? false) : isSheetExcluded);
}
