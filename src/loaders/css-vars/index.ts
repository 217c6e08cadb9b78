import type { Feature } from '../../bundler/request/job';
import { mayHaveCalls } from '../../css-vars/calls';
import { bindingEdits, type Bindings } from '../../css-vars/link';
import type { CssVarsOptions } from '../../css-vars/options';
import { relativePath } from '../../files/paths';
import { PARAM, unpack } from '../../sfc/query';
import { findComponentBindings } from './component';
import { appendLinkRules, writeBindings } from './stylesheet';

export const cssVarsFeature: Feature<CssVarsOptions> = {
  async editSfc(job, options) {
    const { context, query, source } = job;
    if (query.external) return [];
    // The SFC's own request finds the bindings, and passes them to its blocks in their queries.
    const bindings = query.block
      ? unpack<Bindings>(query.get(PARAM.bindings))
      : await findComponentBindings(job, options);
    const sfc = bindings && job.parse();
    const name = relativePath(context.rootContext, source.path);
    return sfc ? bindingEdits(sfc, source, bindings, name) : [];
  },
  hasWork: ({ resourceQuery }, css) => /vsk-(?:link|join)/.test(resourceQuery) || mayHaveCalls(css),
  editStylesheet(job, options) {
    writeBindings(job, options);
    appendLinkRules(job);
  },
};
