import { splitLayerNames } from '../../css/layers';
import type { SheetModel } from '../../css/model';
import type { Finding, Location } from '../../diagnostics/finding';
import { inNodeModules, shortenPath } from '../../files/paths';
import { groupBy } from '../../utils/collections';
import { mergeLayerOrders } from '../authored';
import { type Config, printEntry } from './advice';
import { type Contender, listContenders } from './contenders';
import type { Level } from './findings';

/**
 * Makes a finding about a stylesheet's layer. The baseline stores a package's file as
 * `node_modules/pkg/…`, which is the same in every install.
 */
function toFinding(
  { file }: SheetModel,
  { at, isAllowed }: { at: Location; isAllowed?: boolean },
  subject: string,
  finding: Pick<Finding, 'severity' | 'message' | 'fix'>,
): Finding {
  const owner = inNodeModules(at.file)
    ? file.replace(/^.*node_modules\//, 'node_modules/')
    : at.file;
  // Point at no line in a package's file, as the fix belongs in the user's `layering.layers`.
  const place = inNodeModules(file) ? undefined : inNodeModules(at.file) ? { file } : at;
  const key = { file: owner, check: 'layering', subject };
  return { ...finding, at: place, isAllowed, hasNoRule: place?.line === undefined, key };
}

/** Names the stylesheets that no layer takes, and that so outrank the app's layered CSS. */
export function describeUnlayered(
  sheets: SheetModel[],
  chooseLayer: (first: Contender) => string,
  severity: Level,
): Finding[] {
  return sheets.flatMap((sheet) => {
    const first = listContenders(sheet).find(({ layer }) => !layer);
    if (!first) return [];
    const message = inNodeModules(sheet.file)
      ? `\`layering.layers\` gives ${shortenPath(sheet.file)} no layer, so its rules beat every layer`
      : `\`${first.selector.text}\` and the rest of this stylesheet are in no layer, and so beat every layer`;
    const fix = `Add ${printEntry(chooseLayer(first), [sheet.file])} last in \`layering.layers\`.`;
    return toFinding(sheet, first.selector, '(unlayered)', { severity, message, fix });
  });
}

/** Names the layers that the CSS declares and `layers` lacks, which so come after all that it lists. */
export function describeUnlisted(
  sheets: SheetModel[],
  { options, layers }: Config,
  severity: Level,
): Finding[] {
  // With `injectOrderAs: 'none'` the user declares the order, which we cannot see: report nothing.
  if (options.injectOrderAs === 'none') return [];
  const listed = new Set(layers.names.map((name) => name.split('.', 1)[0]));
  const bySheet = sheets.map((sheet) =>
    sheet.atRules
      .filter(
        (rule) =>
          rule.name === 'layer' && rule.params && !rule.assignedLayer && !rule.authoredLayer,
      )
      .flatMap((rule) =>
        splitLayerNames(rule).map((name) => ({ sheet, rule, name: name.split('.', 1)[0]! })),
      )
      .filter(({ name }) => !listed.has(name)),
  );
  // To suggest an order, start from the stylesheet that names the most layers.
  const orders = bySheet.map((list) => [...new Set(list.map(({ name }) => name))]);
  const names = mergeLayerOrders(
    [],
    orders.toSorted((a, b) => b.length - a.length),
  );
  const next = options.layers?.find(({ path }) => path)?.name ?? layers.names[0];
  const fix = `Add \`${names.map((name) => `{ name: '${name}' }`).join(', ')}\` right before the first entry for \`${next}\` in \`layering.layers\`. Rules that are in no layer of their own then win, as they did.`;

  return [...groupBy(bySheet.flat(), ({ name }) => name)].map(([name, [first]]) => {
    const { sheet, rule } = first!;
    const message = inNodeModules(sheet.file)
      ? `\`layering.layers\` lacks \`@layer ${name}\` of ${shortenPath(sheet.file)}, which so beats every layer that it lists`
      : `\`@layer ${name}\` is not in \`layering.layers\`, and so beats every layer that is`;
    return toFinding(sheet, rule, `@layer ${name}`, { severity, message, fix });
  });
}
