import type { Bundle } from '../../css/bundle';
import { createLoadOrder } from '../../css/cascade';
import type { SheetModel } from '../../css/model';
import type { Channel, Finding } from '../../diagnostics/finding';
import type { AppMarkup } from '../../markup/app';
import { compareTexts } from '../../utils/collections';
import type { BuildOrder } from '../build-order';
import { Layers } from '../layers';
import type { LayeringOptions } from '../options';
import { checkLayersByGlob } from './by-glob';
import type { Level } from './findings';
import { describeForcedOrder, LAYER_PLACES } from './forced-order';
import { checkGlobalRules } from './global-rules';
import { describeInjectedCss, findInjectingPackages, type InjectingPackage } from './injected-css';
import { Templates } from './templates';

/** The facts of src/checks/facts.ts that the layering check reads. */
interface Facts {
  layeredSheets: SheetModel[];
  getBundle: () => Bundle;
  getMarkup: () => AppMarkup;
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
  return ({ layeredSheets, getBundle, getMarkup, layerOrder, read }) => {
    const sheets = layeredSheets.toSorted((a, b) =>
      compareTexts(a.file + a.query, b.file + b.query),
    );
    const loadsAfter = createLoadOrder(() => getBundle().sheets.keys());
    const build = { loadsAfter, templates: new Templates(sheets, getMarkup) };
    // Searching for packages that inject CSS reads all their bundled scripts. So once a search
    // finds none, rebuilds skip it.
    const listPackages = () =>
      packages?.length === 0 ? packages : (packages = findInjectingPackages(getBundle()));
    const forced = layerOrder?.listForced() ?? [];
    return [
      ...(options.layers
        ? checkLayersByGlob(sheets, config, build, severity)
        : [
            ...checkGlobalRules(sheets, build, severity),
            ...describeInjectedCss(sheets, listPackages, !!options.exclude),
          ]),
      ...forced.map((order) => describeForcedOrder(order, read(LAYER_PLACES), severity)),
    ];
  };
}
