import type { Context } from '../../bundler/request/context';
import type { Feature } from '../../bundler/request/job';
import type { LayeringLoaderOptions } from '../../layering/options';

const load = () => require('./choose-layer') as typeof import('./choose-layer');

/** With layering off, the only work is to report a block's `layer` attribute, which Vue copies into the query. */
const isNeeded = ({ resourceQuery }: Context, { isOff }: LayeringLoaderOptions) =>
  !isOff || resourceQuery.includes('layer');

export const layeringFeature: Feature<LayeringLoaderOptions> = {
  editSfc: (job, options) => load().addLayerAttributes(job, options),
  hasWork: (context, _, options) => isNeeded(context, options),
  async editStylesheet(job, options) {
    if (isNeeded(job.context, options)) await load().layerStylesheet(job, options);
  },
};
