import type { Context } from '../../bundler/context';
import { mayHaveCalls } from '../../css-vars/calls';
import { mayHaveReferences } from '../../css/references';
import { mayHaveUsage } from './check-names';
import type { StylesheetFeatures } from './features';

/** Whether no feature has work in a stylesheet. That is the common case under the defaults. */
export const isIdle = (context: Context, css: string, features: StylesheetFeatures): boolean =>
  !features.layering &&
  !features.pollution &&
  !/vsk-|layer/.test(context.resourceQuery) &&
  !mayHaveCalls(css) &&
  !mayHaveReferences(css) &&
  !mayHaveUsage(context);
