import { formatLocation, type Location } from '../../diagnostics/finding';
import type { Place, SourceFile } from '../../text/source-file';
import { groupBy, memoize } from '../../utils/collections';
import { classNames } from '../tokens';
import { readWrittenClasses } from './classes';
import { getOutline, listStatementsAt, type Statement } from './outline';

/** A quick test that spares most sources a parse. CSS and SCSS define a mixin only with `@mixin`. */
const mayDefineMixin = memoize(({ path, text }: SourceFile): boolean => {
  if (path.endsWith('.css')) return false;
  const isScssOrCss =
    path.endsWith('.scss') ||
    (path.endsWith('.vue') && !/\slang\s*=\s*["']?(?:less|styl|sass)/i.test(text));
  return !isScssOrCss || text.includes('@mixin');
});

/** Whether a source position lies inside the definition of a mixin. */
export function isInMixin(place: Place): boolean {
  if (!mayDefineMixin(place.source)) return false;
  return listStatementsAt(place).some(({ kind }) => kind === 'mixin');
}

/** False only where a stylesheet, or the style blocks of an SFC, certainly call no mixin. */
export function mayCallMixin(source: SourceFile): boolean {
  // Less's `.a({ … })` is a call that passes a block, but is parsed as a definition with an
  // unclosed bracket. So count such a definition as a call.
  return getOutline(source).statements.some(
    ({ kind, head }) => kind === 'call' || (kind === 'mixin' && /\([^)]*$/.test(head)),
  );
}

/** Puts the line of a mixin's call before the fix for a rule that the mixin wrote. */
export const withMixinCall = (fix: string, call: Location | undefined): string =>
  call ? `The rule is in a mixin, which is called at ${formatLocation(call)}.\n${fix}` : fix;

/** The name in a definition or a call, without a namespace. Sass treats `_` and `-` as one character. */
const readMixinName = ({ head }: Statement) =>
  /([\w-]+)\s*:?$/
    .exec(head.replace(/^(?:@mixin|@include|[=+])\s*|\([^]*|!important/g, '').trim())?.[1]
    ?.replaceAll('_', '-');

/** The mixin calls of a source, by the mixin's name. */
const listCalls = memoize((source: SourceFile) =>
  groupBy(
    getOutline(source).statements.filter(({ kind }) => kind === 'call'),
    readMixinName,
  ),
);

/**
 * Finds the mixin definition round a source position. In Less a plain rule such as `.a {}` can be
 * called too, so it counts as the mixin if the compiled `selector` lacks its `.a`.
 */
function findDefinition(place: Place, selector: string): Statement | undefined {
  if (!mayDefineMixin(place.source)) return undefined;
  const statements = listStatementsAt(place);
  const isCalledRule = ({ kind, syntax, head }: Statement) =>
    kind === 'rule' && syntax === 'less' && /^\.[\w-]+$/.test(head) && !selector.includes(head);
  const outermost = statements.length > 1 ? statements.at(-1)! : undefined;
  return (
    statements.find(({ kind }) => kind === 'mixin') ??
    (outermost && isCalledRule(outermost) ? outermost : undefined)
  );
}

/** Mixins that call mixins multiply the ways to a rule, so the search stops at these numbers. */
const MAX_CALL_DEPTH = 5;
const MAX_CHAINS = 2000;

/**
 * Finds the calls that can have made `selector` from the rule at `place` in a mixin. Each result is a
 * chain, from the call of that mixin outwards to a call that stands in no mixin. Of several chains,
 * those remain whose enclosing rules and arguments have the most words of the selector.
 */
export function findMixinCalls(
  place: Place,
  selector: string,
  getSources: () => SourceFile[],
): Place[][] {
  if (!findDefinition(place, selector)) return [];
  const classes = new Set(classNames(selector));
  const words = new Set([...classes, ...(selector.match(/[a-z\d]+/gi) ?? [])]);
  let budget = MAX_CHAINS;
  const chains = listChains(place, 0);
  const best = Math.max(...chains.map(({ score }) => score));
  return budget < 0 ? [] : chains.filter(({ score }) => score === best).map(({ calls }) => calls);

  function listChains(inside: Place, depth: number): { calls: Place[]; score: number }[] {
    const definition = findDefinition(inside, selector);
    if (!definition) return [{ calls: [], score: 0 }];
    if (depth === MAX_CALL_DEPTH) return [];
    return getSources().flatMap((source) =>
      (listCalls(source).get(readMixinName(definition)) ?? []).flatMap((statement) => {
        if (budget-- < 0) return [];
        const call = source.at(statement.start);
        const ownScore = scoreCall(source, statement);
        return listChains(call, depth + 1).map(({ calls, score }) => ({
          calls: [call, ...calls],
          score: score + ownScore,
        }));
      }),
    );
  }

  /**
   * Scores how likely `call` is to have made the compiled selector: +1 for each word that its
   * arguments or enclosing rules share with the selector, -1 for an enclosing rule that shares no
   * class.
   */
  function scoreCall(source: SourceFile, call: Statement): number {
    const countShared = (text = '') =>
      text.match(/[\w-]+/g)?.filter((word) => words.has(word)).length ?? 0;
    // Read the arguments from the source text, as `call.head` has its strings blanked out.
    const written = source.text.slice(call.start, call.start + call.head.length);
    let score = countShared(/\([^]*/.exec(written)?.[0]);
    for (let rule = call.parent; rule; rule = rule.parent) {
      if (rule.kind !== 'rule') continue;
      const names = readWrittenClasses(source)
        .get(rule)!
        .map(({ name }) => name);
      const shared = names.filter((name) => classes.has(name)).length;
      score += names.length > 0 ? shared || -1 : countShared(rule.head);
    }
    return score;
  }
}
