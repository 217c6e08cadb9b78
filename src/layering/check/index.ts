import type { Bundle } from '../../css/bundle';
import { createLoadOrder } from '../../css/cascade';
import type { SheetModel } from '../../css/model';
import type { Channel, Finding } from '../../diagnostics/finding';
import type { BuildOrder } from '../build-order';
import { Layers } from '../layers';
import type { LayeringOptions } from '../options';
import { checkLayers } from './by-glob';
import type { Level } from './findings';
import { describeForcedOrder, LAYER_PLACES } from './forced-order';
import { describeInjectedCss, findInjectingPackages, type InjectingPackage } from './injected-css';

/** The facts of src/checks/facts.ts that the layering check reads. */
interface Facts {
  layeredSheets: SheetModel[];
  getBundle: () => Bundle;
  layerOrder: BuildOrder | undefined;
  read: <Fact>(channel: Channel<Fact>) => Fact[];
}

/** Makes the function that checks each build of one compiler. */
export function createLayerCheck(
  options: LayeringOptions,
  context: string,
  severity: Level,
): (facts: Facts) => Finding[] {
  const config = { options, context, layers: new Layers(options, context) };
  let packages: InjectingPackage[] | undefined;
  return ({ layeredSheets, getBundle, layerOrder, read }) => {
    const loadsAfter = createLoadOrder(() => getBundle().sheets.keys());
    // The search reads every bundled script of a package, so a rebuild repeats it only to drop a warning.
    const listPackages = () =>
      packages?.length === 0 ? packages : (packages = findInjectingPackages(getBundle()));
    const forced = layerOrder?.listForced() ?? [];
    return [
      ...checkLayers(layeredSheets, config, loadsAfter, severity),
      ...(options.layers
        ? []
        : describeInjectedCss(layeredSheets, listPackages, !!options.exclude)),
      ...forced.map((order) => describeForcedOrder(order, read(LAYER_PLACES), severity)),
    ];
  };
}
