import type { Compound, SheetModel } from '../../css/model';
import { isConfined } from '../../css/selector-facts';
import type { Finding } from '../../diagnostics/finding';
import { groupBy } from '../../utils/collections';
import { GLOBAL_LAYER } from '../names';
import { findBaseRule, nameWithPlace, printExclude } from './advice';
import { type Build, findLoss } from './changes';
import { type Contender, listOwnContenders } from './contenders';
import { describeChange, type Level } from './findings';
import { Rivals } from './rivals';

/** For `layering: true`: finds the app's global rules that used to beat a component's rule. */
export function checkGlobalRules(sheets: SheetModel[], build: Build, severity: Level): Finding[] {
  const rivals = new Rivals(sheets.filter(({ scope }) => scope.scoped || scope.modules));
  const listByClass = ({ classes }: Compound) => classes.flatMap(rivals.withSubjectClass);
  const isComponentRule = (other: Contender) => !other.layer && isConfined(other.facts);
  const layered = sheets
    .flatMap(listOwnContenders)
    .filter(({ layer, rule, isLibrary }) => layer && !rule.authoredLayer && !isLibrary);

  return [...groupBy(layered, ({ selector }) => selector.at.file)].flatMap(([file, ofFile]) => {
    const changes = ofFile.flatMap(
      (own) => findLoss(own, listByClass, isComponentRule, build) ?? [],
    );
    const advice = changes.length > 0 ? adviseExclude(file, ofFile) : '';
    return changes.map((change): Finding => {
      const { own, rivals } = change;
      const fix = isConfined(own.facts)
        ? `To let specificity and order decide again, remove \`layer="${GLOBAL_LAYER}"\` from this \`<style>\` tag. It makes the block lose to every other component.`
        : advice;
      return {
        ...describeChange(change, fix, severity),
        digest: "selectors in this file that now lose to a component's rule",
        // Print first the findings where a template proves that both rules style one element.
        weight: Number(build.templates.judge(own, rivals[0]!) === 'certainly'),
      };
    });
  });
}

/**
 * Words the fix for a global rule that now loses. It advises `layering.exclude` for the whole file
 * only if that has no base rule such as `button {}`, which would then beat the UI library.
 */
function adviseExclude(file: string, ofFile: Contender[]): string {
  const base = findBaseRule(ofFile);
  return base
    ? `To let specificity and order decide again, move such rules to a file of their own, and add that file to \`layering.exclude\`. Do not exclude all of ${file}: ${nameWithPlace(base)} would then beat every other global rule.`
    : `To let specificity and order decide again, ${printExclude([file])}.\nThe file then also beats all other global rules, whatever their specificity.`;
}
