import type { Context } from '../bundler/context';
import { PARAM, parseQuery } from '../sfc/query';
import type { StylesheetFeatures } from './steps/features';
import { takeCompiled } from './steps/handover';
import { type Input, runStylesheet } from './steps/stylesheet';
import { writeLink } from './steps/variables';

/** The plugin's loader on the right of css-loader: all features in one pass. */
export default function stylesheetLoader(this: Context<StylesheetFeatures>, ...input: Input): void {
  runStylesheet(this, input, this.getOptions());
}

/** Answers for the blocks that need no preprocessor: the one we add, and one compiled already. */
export function pitch(this: Context<StylesheetFeatures>): void {
  const query = parseQuery(this.resourceQuery);
  if (query.block !== 'style') return;
  const link = writeLink(this, query.get(PARAM.link));
  if (link) return this.callback(null, link);
  const compiled = takeCompiled(this, query);
  if (compiled) runStylesheet(this, [compiled.code, compiled.map], this.getOptions());
}
