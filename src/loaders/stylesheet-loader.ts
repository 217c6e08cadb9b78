import type { Context } from '../bundler/context';
import { sendFacts } from '../bundler/facts';
import { type Link, linkRule } from '../css-vars/link';
import { MET } from '../css-vars/needs';
import { PARAM, parseQuery, unpack } from '../sfc/query';
import type { StylesheetFeatures } from './steps/features';
import { type Input, runStylesheet } from './steps/stylesheet';

/** The plugin's loader on the right of css-loader: all features in one pass. */
export default function stylesheetLoader(this: Context<StylesheetFeatures>, ...input: Input): void {
  runStylesheet(this, input, this.getOptions());
}

/** Writes the block that links shared variables, before any preprocessor could read it. */
export function pitch(this: Context): string | undefined {
  if (!this.resourceQuery.includes(PARAM.link)) return undefined;
  const link = unpack<Link>(parseQuery(this.resourceQuery).get(PARAM.link));
  sendFacts(this, MET, link?.met ?? []);
  return link && linkRule(link);
}
