import { LayerOrder, type LoadsAfter, sortLayers } from '../../css/cascade';
import type { SheetModel } from '../../css/model';
import type { Finding } from '../../diagnostics/finding';
import { inNodeModules } from '../../files/paths';
import { compareTexts, groupBy } from '../../utils/collections';
import { adviseOnChange, adviseOnGlobalRule, type Config } from './advice';
import { type Change, findBeatenGlobalRules, findChangedRules } from './changes';
import { type Contender, listContenders } from './contenders';
import { describeChange, type Level } from './findings';
import { describeUnlayered, describeUnlisted } from './unlisted';

/** Finds the rules that win or lose only because of their layer, and what `layers` leaves out. */
export function checkLayers(
  models: SheetModel[],
  config: Config,
  loadsAfter: LoadsAfter,
  severity: Level,
): Finding[] {
  const sheets = models.toSorted((a, b) => compareTexts(a.file + a.query, b.file + b.query));
  const all = sheets.flatMap(listContenders);
  if (!config.options.layers) {
    return findBeatenGlobalRules(all, loadsAfter).map((change) =>
      describeChange(change, adviseOnGlobalRule(change), severity),
    );
  }

  const order = sortLayers([...new Set(all.map(({ layer }) => layer))], config.layers.names);
  const layerOrder = new LayerOrder(order);
  const rank = ({ layer }: Contender) => layerOrder.rank(layer);
  const listLayers = (test: (one: Contender) => boolean) => {
    const names = new Set(all.filter(test).map(({ selector }) => selector.assignedLayer));
    return order.filter((name) => names.has(name));
  };
  const libraryLayers = listLayers(({ isLibrary }) => isLibrary);
  const appLayers = listLayers(({ isLibrary }) => !isLibrary);

  /** The layer of the weaker side, unless that would take the other side below a library. */
  function chooseLayer({ kind, own, rivals }: Change): number {
    const [rival] = rivals as [Contender];
    if (kind === 'loses' && rival.isLibrary) return rank(rival);
    const [weaker, stronger] = kind === 'loses' ? [[own], rival] : [rivals, own];
    const between = libraryLayers.map(layerOrder.rank).filter((one) => one < rank(stronger));
    return Math.max(...between, ...new Set(weaker.map(rank)));
  }

  const byFile = groupBy(findChangedRules(all, { rank, loadsAfter }), ({ own }) =>
    own.isLibrary ? `inlined ${own.sheet.file}` : own.selector.at.file,
  );
  const findings = [...byFile.values()].flatMap((changes) => {
    // A file goes into one layer, so all its fixes name the same.
    const target = order[Math.max(...new Set(changes.map(chooseLayer)))]!;
    // One rule shows that a library was inlined, and the fix moves them all.
    return (changes[0]!.own.isLibrary ? changes.slice(0, 1) : changes).map((change) =>
      describeChange(change, adviseOnChange(change, target, config), severity),
    );
  });

  // If only libraries have layers, the app's CSS is meant to be in none.
  const appLayer = sheets.find(
    ({ assignedLayer, file }) => assignedLayer && !inNodeModules(file),
  )?.assignedLayer;
  if (!appLayer) return findings;
  const chooseMissing = ({ sheet }: Contender) =>
    (inNodeModules(sheet.file) ? libraryLayers.at(-1) : undefined) ?? appLayers.at(-1) ?? appLayer;
  return [
    ...findings,
    ...describeUnlayered(sheets, chooseMissing, severity),
    ...describeUnlisted(sheets, config, severity),
  ];
}
