import { listOf, text } from '../diagnostics/schema';
import { defineCheck, PRIORITY, type WithSeverity } from './check';

interface Settings {
  /**
   * For `unusedSelectors`: the classes and ids that come from outside the build, such as from a
   * script on a CDN or from the server's page. `*` is a wildcard.
   * @example ['grecaptcha-badge', 'leaflet-*']
   */
  knownClasses?: string[];
}

/**
 * Reports a selector that no element of the app can match, such as a typo in a scoped block.
 * @example unusedSelectors: 'warning'
 */
export const unusedSelectors = defineCheck({
  name: 'unusedSelectors',
  summary: 'A selector that no element of the app can match.',
  priority: PRIORITY.wrongStyle,
  needs: ['sheets', 'getMarkup', 'getMentions', 'readSource', 'hasFailed'],
  schema: { knownClasses: listOf(text) },
  find(facts, { severity, knownClasses = [] }: WithSeverity<Settings>) {
    // Report nothing after a compile error, as the failed module may be what uses the class.
    if (facts.hasFailed) return [];
    const { findUnusedSelectors } = require('./unused') as typeof import('./unused');
    return findUnusedSelectors(facts, severity, knownClasses);
  },
});
