import { normalizeSelector } from '../css/origins';
import { withMixinCall } from '../css/source/mixins';
import { classNames, oneLine } from '../css/tokens';
import { type Finding, locate, type Location, toLocation } from '../diagnostics/finding';
import type { Place } from '../text/source-file';
import type { Definition } from './collisions';
import type { PollutionOptions } from './options';
import type { FindOwner } from './public-classes';
import type { Violation } from './violations';

/** A violation, with the place where the user wrote it. */
export interface LocatedViolation extends Violation {
  place: Place;
  /** The selector, with native nesting resolved. */
  selector: string;
  /** The selector with nesting unresolved, as `&:hover`. Baselines from release 0.2.0 hold this. */
  writtenSelector: string;
  /**
   * The parent rules' selectors, if Lightning CSS flattened the rule. Baselines from release 0.2.0
   * hold these, and must still match.
   */
  flattenedFrom?: string[];
  /** The rule that the selector was added to by `@extend`. Release 0.3.0 reported it there. */
  formerAt?: Location;
  /** The call of the mixin that wrote the rule. */
  mixinCall?: Location;
}

/**
 * Turns a selector that restyles the whole page into a message with a fix and a baseline key. The
 * key also lists the selectors that an older release stored for it, less any in `siblings`: those
 * belong to the stylesheet's other findings.
 */
export function toFinding(
  violation: LocatedViolation,
  siblings: Set<string>,
  findOwner: FindOwner,
  options: PollutionOptions,
): Finding {
  const { kind, selector, writtenSelector, flattenedFrom = [], className } = violation;
  // If the selector's text lacks the restyled class, as under `@scope (.btn)`, the class is added
  // to the baseline key below.
  const isNamed = !className || selector.includes('[') || classNames(selector).includes(className);
  const formerSelectors = [writtenSelector, ...flattenedFrom.filter((text) => !siblings.has(text))];
  const isBare = kind === 'bare';
  const bareSeverity = options.bareSelectors === 'error' ? 'error' : 'warning';
  return {
    severity: isBare ? bareSeverity : (options.severity ?? 'error'),
    at: locate(violation.place),
    message: `\`${selector}\` ${describeReach(violation, findOwner)}`,
    fix: withMixinCall(chooseFix(violation), violation.mixinCall),
    key: {
      check: isBare ? 'bareSelectors' : 'pollution',
      subject: normalizeSelector(selector) + (isNamed ? '' : ` (.${className})`),
      formerSubjects: formerSelectors.map(normalizeSelector),
      formerFile: violation.formerAt?.file,
    },
    isAllowed: violation.isAllowed,
  };
}

function describeReach({ kind, className, stylesEvery }: Violation, findOwner: FindOwner): string {
  if (kind === 'bare') return 'has no class, so it restyles the whole page from a component';
  const publicClass = `.${className} (${findOwner(className)})`;
  return stylesEvery
    ? `restyles every ${publicClass}`
    : `reaches the whole page through ${publicClass}, as it requires no class of your own`;
}

function chooseFix({ kind, selector, stylesPage, isInScopedBlock }: LocatedViolation): string {
  // For `<html>` or `<body>`, advise moving the rule: neither can be scoped or put under a class.
  if (stylesPage) {
    return kind === 'bare'
      ? 'Move it to a stylesheet that the entry script imports.'
      : 'If it is meant for the whole page, move it to a file that `pollution.excludeRules` lists.';
  }
  if (kind === 'bare') return 'Put it under a class of your own, or make the block scoped.';
  return isInScopedBlock && selector.includes('global')
    ? 'Write :deep() in place of :global(). With :global(), Vue drops the scope and the rest of the selector.'
    : 'Put it under a class of your own, or use :deep() in a scoped block.';
}

/** A rule for one class, as the plugin needs it to find collisions between files. */
export function toDefinition(
  { className, place, formerAt, mixinCall, rule, isAllowed }: LocatedViolation,
  severity: Finding['severity'],
  context: string,
): Definition {
  const values = rule.nodes.flatMap((node) =>
    node.type === 'decl' ? [[node.prop, oneLine(node.value)] as const] : [],
  );
  return {
    name: className,
    at: toLocation(place, context),
    formerAt,
    mixinCall,
    values: Object.fromEntries(values),
    severity,
    isAllowed,
  };
}
