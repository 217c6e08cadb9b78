import { LayerOrder, sortLayers } from '../../css/cascade';
import type { SheetModel } from '../../css/model';
import type { Finding } from '../../diagnostics/finding';
import { inNodeModules } from '../../files/paths';
import { groupBy, memoize } from '../../utils/collections';
import {
  adviseHandingBack,
  adviseMovingUp,
  adviseOnChange,
  type Config,
  findBaseRule,
} from './advice';
import type { Build, Change } from './changes';
import { type Contender, listContenders, listOwnContenders } from './contenders';
import { describeChange, type Level } from './findings';
import { LayerChanges } from './layer-changes';
import { describeUnlayered, describeUnlisted } from './unlisted';

/**
 * Picks one sample selector for each layer in a stylesheet, separately for package and app rules.
 * The samples tell which layers are in use.
 */
const listSamples = memoize((sheet: SheetModel) => {
  const toKey = ({ layer, isLibrary, selector }: Contender) =>
    `${layer} ${isLibrary} ${selector.assignedLayer}`;
  return [...groupBy(listContenders(sheet), toKey).values()].map(([first]) => first!);
});

/**
 * Whether to advise moving the losing rule to the winner's layer, which holds if the winner is the
 * app's own. Moving the winner down would make it lose to every other component.
 */
const movesUp = ({ kind, rivals }: Change) => kind === 'loses' && !rivals[0]!.isLibrary;

/** For layers by glob: finds the rules that win or lose only because of their layer, and what `layers` leaves out. */
export function checkLayersByGlob(
  sheets: SheetModel[],
  config: Config,
  build: Build,
  severity: Level,
): Finding[] {
  const samples = sheets.flatMap(listSamples);
  const order = sortLayers([...new Set(samples.map(({ layer }) => layer))], config.layers.names);
  const layerOrder = new LayerOrder(order);
  const rank = ({ layer }: Contender) => layerOrder.rank(layer);
  const listLayers = (test: (sample: Contender) => boolean) => {
    const names = new Set(samples.filter(test).map(({ selector }) => selector.assignedLayer));
    return order.filter((name) => names.has(name));
  };
  const libraryLayers = listLayers(({ isLibrary }) => isLibrary);
  const appLayers = listLayers(({ isLibrary }) => !isLibrary);
  const layerChanges = new LayerChanges(sheets, rank, build);

  /**
   * Chooses the rank of the layer to advise for two competing rules: that of the `rivals`, raised
   * if needed so that `own` does not drop below a library.
   */
  function chooseRank({ kind, own, rivals }: Change): number {
    if (kind === 'loses') return rank(rivals[0]!);
    const between = libraryLayers.map(layerOrder.rank).filter((library) => library < rank(own));
    return Math.max(...between, ...new Set(rivals.map(rank)));
  }

  /** Makes the function that advises on each change of one file. A file has one layer, so the fixes must agree. */
  function createAdviser(changes: Change[]): (change: Change) => string {
    const [{ own }] = changes as [Change];
    const others = changes.filter((change) => !movesUp(change));
    const targetRank = Math.max(...new Set((others.length > 0 ? others : changes).map(chooseRank)));
    const target = order[targetRank];
    // The rules that the advised move takes along.
    const moved = listOwnContenders(own.sheet).filter(
      ({ selector }) =>
        config.options.inlined !== 'origin' || selector.at.file === own.selector.at.file,
    );
    const lost = own.isLibrary ? undefined : layerChanges.findLostOverride(moved, targetRank);
    const isTheme = others.length === 0 && appLayers.includes(target!) && !findBaseRule(moved);
    return (change) => {
      if (movesUp(change)) return adviseMovingUp(change, isTheme ? target : undefined, config);
      return lost
        ? adviseHandingBack(change, target!, lost)
        : adviseOnChange(change, target!, config);
    };
  }

  const byFile = groupBy(layerChanges.list([...new Set(samples.map(rank))]), ({ own }) =>
    own.isLibrary ? `inlined ${own.sheet.file}` : own.selector.at.file,
  );
  const findings = [...byFile.values()].flatMap((changes) => {
    const advise = createAdviser(changes);
    // For a library inlined into an app's stylesheet, report one rule: one fix covers them all.
    return (changes[0]!.own.isLibrary ? changes.slice(0, 1) : changes).map((change) =>
      describeChange(change, advise(change), severity),
    );
  });

  // If no app file has a layer, that is deliberate, so do not warn about unlayered CSS.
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
