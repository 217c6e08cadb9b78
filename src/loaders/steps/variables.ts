import { findConsumer, modeName } from '../../bundler/consumer';
import type { Context } from '../../bundler/context';
import { report, sendFacts } from '../../bundler/facts';
import { findBindings } from '../../css-vars/bindings';
import { mayHaveCalls, mayHaveOwnCalls } from '../../css-vars/calls';
import {
  bindingFinding,
  misplacedBecause,
  NO_COMPONENT,
  NOT_BOUND,
  type Obstacle,
} from '../../css-vars/findings';
import { type Bound, type Link, linkRule, variableFor } from '../../css-vars/link';
import { MET, needId, NEEDS } from '../../css-vars/needs';
import { sharedName, writeVariables } from '../../css-vars/variables';
import type { Scope } from '../../css/scope';
import type { Stylesheet } from '../../css/stylesheet';
import { toDiagnostic } from '../../diagnostics/finding';
import type { SourceFile } from '../../files/source-file';
import { PARAM, type Query, unpack } from '../../sfc/query';
import { readSources } from './entry';

/** Replaces the bindings in compiled CSS with the variables that their components set. */
export function writeBindings(
  context: Context,
  sheet: Stylesheet,
  query: Query,
  scope: Scope,
): void {
  const bound = unpack<Bound>(query.get(PARAM.bound));
  const leavesPlain = query.block !== undefined && !bound;
  if (!(leavesPlain ? mayHaveOwnCalls : mayHaveCalls)(sheet.text)) return;

  const { rootContext, resourcePath } = context;
  const { bindings, misplaced } = findBindings(sheet.root, scope);
  let sources: SourceFile[] | undefined;
  const explain = (expression: string, obstacle: Obstacle) =>
    bindingFinding(expression, obstacle, (sources ??= readSources(context)));
  const findings = misplaced.map(({ expression, reason }) =>
    explain(expression, misplacedBecause(reason)),
  );

  if (query.block) {
    const left = writeVariables(bindings, (binding) => bound && variableFor(binding, bound));
    for (const { plain, expression } of left) {
      if (!plain) findings.push(explain(expression, NOT_BOUND));
    }
  } else {
    // This module cannot know its importers, so the plugin judges whether one of them binds.
    writeVariables(bindings, ({ expression }) => `var(${sharedName(expression)})`);
    const needs = [...new Map(bindings.map((one) => [one.expression, one.plain]))].map(
      ([expression, plain]) => ({
        id: needId(rootContext, resourcePath, expression),
        otherwise: toDiagnostic(
          { ...explain(expression, NO_COMPONENT), severity: plain ? 'warning' : 'error' },
          rootContext,
        ),
      }),
    );
    sendFacts(context, NEEDS, needs);
  }
  for (const { declaration } of misplaced) declaration?.remove();
  sheet.changed ||= bindings.length + misplaced.length > 0;
  report(context, findings);
}

/** The CSS for the link that a block's request carries in `param`, if it carries one. */
export function writeLink(context: Context, query: Query, param: string): string {
  const link = unpack<Link>(query.get(param));
  if (!link) return '';
  sendFacts(context, MET, link.met);
  const attribute = query.scoped ? '' : `[data-v-${query.get('id')}]`;
  // The pure mode of CSS Modules refuses a selector with no class. No element has this one.
  const isPure = modeName(context, findConsumer(context)) === 'pure';
  return linkRule(link, isPure ? `${attribute}:where(:not(.vsk-pure))` : attribute);
}
