import path from 'node:path';
import { formatLocation } from '../../diagnostics/finding';
import { findPackageName, shortenPath } from '../../files/paths';
import { PARAM } from '../../sfc/query';
import type { Layers } from '../layers';
import type { LayeringOptions } from '../options';
import type { Change } from './changes';
import { type Contender, listConflicts } from './contenders';
import { isPageElement } from './rivals';

/** The user's `layering` config, from which the advice in a warning is worded. */
export interface Config {
  options: LayeringOptions;
  layers: Layers;
  context: string;
}

const RESTORE = 'To let specificity and order decide again,';
const INSPECT =
  'To see which elements that changes, set `layering.inspect` and call `compareLayers()` in the page.';

/** A glob that matches one file, or all of its package. A package's own path differs between installs. */
export function toGlob(file: string): string {
  const name = findPackageName(file);
  return name ? `**/node_modules/${name}/**` : file.replace(/[[(*?]/g, '[$&]').replace(/'/g, "\\'");
}

export function printEntry(name: string, files: string[]): string {
  const globs = [...new Set(files.map((file) => `'${toGlob(file)}'`))];
  return `\`{ name: '${name}', path: ${globs.length === 1 ? globs[0] : `[${globs.join(', ')}]`} }\``;
}

/** The step that keeps global files out of the `global` layer. */
export const printExclude = (files: string[]): string =>
  `add ${files.map((file) => `'${toGlob(file)}'`).join(', ')} to \`layering.exclude\``;

/** A rule with its place, as `` `button` (src/main.css:3:1) ``. */
export const nameWithPlace = ({ selector }: Contender): string =>
  `\`${selector.text}\` (${shortenPath(formatLocation(selector.at))})`;

/** The specificity of `.btn`. A theme's rule has more, as `html.dark a` and `.dark .card` do. */
const ONE_CLASS = 1000;

/** A rule such as `button` or `.btn`, which is meant to lose to others. A file that has one is no theme. */
export const findBaseRule = (rules: Contender[]): Contender | undefined =>
  rules.find(
    ({ facts, rule }) =>
      facts.specificity <= ONE_CLASS &&
      !facts.subjects.every(isPageElement) &&
      !rule.declarations.every(({ property }) => property.startsWith('--')),
  );

/**
 * Words the fix for a rule that loses to the app's own CSS: move it to the winner's layer. `target`
 * names that layer if the whole file can move.
 */
export function adviseMovingUp(
  { own, rivals }: Change,
  target: string | undefined,
  config: Config,
): string {
  if (target) return `${RESTORE} ${moveRule(own, target, config)}.`;
  const { layer } = rivals[0]!;
  return `${RESTORE} move this rule to a file ${layer ? `of the layer \`${layer}\`` : 'that is in no layer'}.`;
}

/**
 * Words the fix when the file cannot move to the layer `target`, as the rule in `lost` would stop
 * winning there. It advises `revert-layer`, or moving only some declarations.
 */
export function adviseHandingBack(change: Change, target: string, lost: Change): string {
  const { kind, own, rivals, isSameElement } = change;
  const reason = `Keep this file out of the layer \`${target}\`: there ${nameWithPlace(lost.own)} would lose to ${nameWithPlace(lost.rivals[0]!)}, which loads later.`;
  if (kind !== 'beats' || !isSameElement) {
    const names = change.properties.map((name) => `\`${name}\``).join(', ');
    return `${reason}\n${RESTORE} move only this rule's ${names} to a new file, and put that file into \`${target}\`.`;
  }
  const [{ selector, rule }] = rivals as [Contender];
  const body = listConflicts(own.rule, rule, false).map((name) => `${name}: revert-layer;`);
  const css = rule.conditions.reduceRight(
    (inner, { name, params }) => `@${name} ${params} { ${inner} }`,
    `${selector.text} { ${body.join(' ')} }`,
  );
  return `${reason}\nTo let the other rule win again, add \`${css}\` to this file.`;
}

/**
 * Words the fix that puts two competing rules into the same layer, `target`, where specificity and
 * order decide between them again.
 */
export function adviseOnChange(change: Change, target: string, config: Config): string {
  const { own, rivals, isSameElement } = change;
  const others = isSameElement ? rivals.slice(0, 1) : rivals;
  const steps = [
    ...(own.layer === target ? [] : [moveRule(own, target, config)]),
    ...others.flatMap((rival) => {
      if (rival.layer === target) return [];
      return isSameElement && !rival.isLibrary
        ? moveRule(rival, target, config)
        : `rename the entries for \`${rival.layer}\` to \`${target}\`, and move them right after its first`;
    }),
  ];
  const restore = `${RESTORE} ${[...new Set(steps)].join('; and ')}.`;
  return isSameElement ? restore : `${INSPECT}\n${restore}`;
}

function moveRule(contender: Contender, target: string, config: Config): string {
  const { sheet, rule, selector, isLibrary } = contender;
  const { options, layers, context } = config;
  const byOrigin = options.inlined === 'origin';
  const findLayer = (file: string) => layers.findLayer(path.resolve(context, file));
  const isInlined = selector.at.file !== sheet.file;
  if (isLibrary && !byOrigin) {
    const setOrigin = "set `inlined: 'origin'`";
    return findLayer(selector.at.file) === target
      ? setOrigin
      : `${setOrigin}, and ${moveFiles([selector.at.file])}`;
  }
  // With `inlined: 'origin'`, a rule from a mixin takes the strongest layer of the files that wrote
  // it, so advise moving them all.
  if (byOrigin && isInlined) return moveFiles([selector.at.file, ...(rule.declaredIn ?? [])]);
  // Advise moving one declaration only: in a weaker layer, the whole scoped block would lose to
  // every other component.
  if (sheet.block && sheet.scope.scoped) {
    return `move that declaration to a second block of ${sheet.file}, \`<style scoped layer="${target}">\``;
  }
  return sheet.block || sheet.query.includes(PARAM.chosen)
    ? `write \`layer="${target}"\` on the \`<style>\` tag ${sheet.block ? 'in' : 'that loads'} ${sheet.file}`
    : moveFiles([sheet.file, ...(byOrigin ? (rule.declaredIn ?? []) : [])]);

  function moveFiles(all: string[]): string {
    const files = all.filter((file) => findLayer(file) !== target);
    // A file goes into the first layer that matches it, so advise excluding it from an earlier one.
    const earlier = new Set(layers.names.slice(0, layers.names.indexOf(target)));
    const exclusions = files.flatMap((file) => {
      const layer = findLayer(file);
      return layer && earlier.has(layer)
        ? `add '${toGlob(file)}' to the \`exclude\` of \`${layer}\`, and `
        : [];
    });
    return `${exclusions.join('')}add ${printEntry(target, files)} right after the first entry for \`${target}\` in \`layering.layers\``;
  }
}
