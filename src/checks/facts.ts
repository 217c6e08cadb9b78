import type { Bundle, ReadSource } from '../css/bundle';
import type { ModelLevel, SheetModel } from '../css/model';
import type { Channel } from '../diagnostics/finding';
import type { BuildOrder } from '../layering/build-order';
import type { AppMarkup } from '../markup/app';
import type { BuildMentions } from '../markup/mentions';
import type { MarkupLevel } from '../markup/model';
import type { FeatureSettings } from './settings';

/**
 * What a check can know about a build. It names those that it reads in `needs`.
 * plugins/checks/facts.ts works each out when it is first read.
 */
export interface BuildFacts {
  /** Every stylesheet as plain data, with each rule traced to the line where it was written. */
  sheets: SheetModel[];
  /** The stylesheets that cascade layers affect. It costs less than `sheets`: see `ModelLevel`. */
  layeredSheets: SheetModel[];
  /** The template of each SFC, and which SFCs it renders. */
  getMarkup: () => AppMarkup;
  /** The classes and ids that scripts, pages, data files and packages may give to an element. */
  getMentions: () => BuildMentions;
  /** Which chunks hold each stylesheet, and in which order a page loads them. */
  getBundle: () => Bundle;
  /** Reads a source file by its path from the compiler's context. */
  readSource: ReadSource;
  /** Whether a script, a page or a copied file of the build may set a CSS variable. */
  isVariableSetOutsideCss: (name: string) => boolean;
  /** The order that the build has given to the layers which the CSS declares itself. */
  layerOrder: BuildOrder | undefined;
  /** Reads what the loaders of a feature have sent to the plugin with `sendFacts`. */
  read: <Fact>(channel: Channel<Fact>) => Fact[];
  /** Whether a module failed to compile, so that the other facts may be incomplete. */
  hasFailed: boolean;
  /** Whether this is a watch run, where a check should spare itself slow work. */
  isWatching: boolean;
}

export type Need = keyof BuildFacts;

/** What the loaders must collect from each file, so that the plugin can work the facts out. */
export interface Collection {
  /** Undefined if nothing reads the rule model. */
  model?: ModelLevel;
  /** Undefined if nothing reads the markup model. */
  markup?: MarkupLevel;
}

/** Chooses the least that the loaders can collect to meet some needs. */
export function chooseCollection(needs: Set<Need>, { layering }: FeatureSettings): Collection {
  const forLayers = layering?.layers ? 'rules' : 'app';
  return {
    model: needs.has('sheets') ? 'all' : needs.has('layeredSheets') ? forLayers : undefined,
    markup: needs.has('getMentions') ? 'all' : needs.has('getMarkup') ? 'templates' : undefined,
  };
}
