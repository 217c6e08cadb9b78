import { defineCheck, PRIORITY } from './check';

/**
 * Reports scoped CSS that does something other than it reads as, such as `:global(.dark) .tile`.
 * @example scopedPitfalls: 'warning'
 */
export const scopedPitfalls = defineCheck({
  name: 'scopedPitfalls',
  summary: 'Scoped CSS that does something other than it reads as.',
  priority: PRIORITY.wrongStyle,
  needs: ['sheets', 'getMarkup', 'getMentions', 'hasFailed'],
  find(facts, { severity }) {
    // Report nothing after a compile error, as the failed module may be what makes a rule right.
    if (facts.hasFailed) return [];
    const { findPitfalls } = require('./pitfalls') as typeof import('./pitfalls');
    return findPitfalls(facts, severity);
  },
});
