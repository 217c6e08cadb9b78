import { normalizeSelector } from '../css/origins';
import {
  type Diagnostic,
  type Finding,
  formatLocation,
  type Location,
} from '../diagnostics/finding';
import { groupBy } from '../files/text';
import { listLayerNames } from './layers';
import type { LayeringOptions } from './options';
import { isPackage, layerOf, layersIn, type Override } from './overrides';
import type { SheetFact } from './rules';

type Level = Finding['severity'];

const describeLayer = (name: string) => (name ? `the layer \`${name}\`` : 'no layer');

/** A finding in `sheet`. Its baseline entry names that file, as a package's path differs between installs. */
function findingIn(
  { file }: SheetFact,
  at: Location,
  finding: Omit<Finding, 'place' | 'key'>,
  subject: string,
): Diagnostic {
  const owner = isPackage(at.file) ? file.replace(/^.*node_modules\//, 'node_modules/') : at.file;
  return { ...finding, at, entry: { file: owner, check: 'layering', subject } };
}

export function describeOverrides(overrides: Override[], severity: Level): Diagnostic[] {
  return overrides.flatMap((override) => {
    const { upper, lower, property, isImportant, certainty } = override;
    const { selector, at, isAllowed } = upper.rule;
    if (certainty !== 'likely' || isAllowed) return [];
    const other = `\`${lower.rule.selector}\` (${formatLocation(lower.rule.at).replace(/^.*node_modules\//, '')})`;
    const message = isImportant
      ? `\`${selector}\` now loses its important \`${property}\` to ${other}, as \`!important\` reverses the order of layers`
      : `\`${selector}\` now beats ${other} for \`${property}\`, only because of its layer`;
    const subject = normalizeSelector(selector) + (isImportant ? ' !important' : '');
    return findingIn(upper.sheet, at, { severity, message, fix: fixFor(override) }, subject);
  });
}

function fixFor({ upper: { sheet, rule }, lower, isImportant }: Override): string {
  const below = layerOf(lower.rule);
  if (isPackage(rule.at.file) && rule.base === sheet.base) {
    return `This is a library's rule, inlined into ${describeLayer(layerOf(rule))}. Give it the library's layer: \`layering: { inlined: 'origin' }\`.`;
  }
  if (rule.own && rule.base) {
    const name = rule.own.split('.', 1)[0]!;
    return `This file has layers of its own. Add \`exclude: '${sheet.file}'\` to the layer \`${rule.base}\`, and \`{ name: '${name}' }\` before \`${below}\` in \`layering.layers\`.`;
  }
  const moveTo = (name: string) => {
    const isInlined = rule.at.file !== sheet.file;
    if (sheet.isBlock && !isInlined) {
      return `put it in a \`<style layer="${name}">\` block${name === below ? '' : `, and add \`{ name: '${name}' }\` first in \`layering.layers\``}`;
    }
    const where = name === below ? `right after the entry for \`${below}\`` : 'first';
    return `add \`{ name: '${name}', path: '${rule.at.file}' }\` ${where} in \`layering.layers\`${isInlined ? ", and set `inlined: 'origin'`" : ''}`;
  };
  if (isImportant) {
    return `Among important rules the weaker layer wins. To let specificity decide again, ${moveTo(below)}.`;
  }
  if (rule.classes.length === 0) {
    return `A rule with no class belongs in a layer below the library: ${moveTo('reset')}.`;
  }
  return `It beats the library's own variants of that class. Put it under a class of your own; or, to let specificity decide again, ${moveTo(below)}.`;
}

/** Names the files and layers that `layers` leaves out, and that so outrank the app's layered CSS. */
export function describeUnlisted(
  sheets: SheetFact[],
  options: LayeringOptions,
  severity: Level,
): Diagnostic[] {
  const listed = new Set(listLayerNames(options).map((name) => name.split('.', 1)[0]));
  const unlayered = sheets.flatMap((sheet) => {
    const rule = layersIn(sheet).includes('') && sheet.rules.find((one) => !layerOf(one));
    if (!rule || rule.isAllowed) return [];
    const message = `\`${rule.selector}\` and the rest of this stylesheet are in no layer, and so beat every layer`;
    const fix = `Add '${sheet.file.replace(/^.*node_modules\//, 'node_modules/')}' to the \`path\` of a layer.`;
    return findingIn(sheet, rule.at, { severity, message, fix }, '(unlayered)');
  });

  // With 'none', the order that the user declares is not known.
  const declared =
    options.injectOrderAs === 'none'
      ? []
      : sheets.flatMap((sheet) => sheet.declared.map((layer) => ({ sheet, ...layer })));
  const undeclared = [...groupBy(declared, ({ name }) => name)].flatMap(([name, [first]]) => {
    if (listed.has(name)) return [];
    const message = `\`@layer ${name}\` is not in \`layering.layers\`, and so beats every layer that is`;
    const fix = `Add \`{ name: '${name}' }\` at its place in \`layering.layers\`.`;
    return findingIn(first!.sheet, first!.at, { severity, message, fix }, `@layer ${name}`);
  });
  return [...unlayered, ...undeclared];
}
