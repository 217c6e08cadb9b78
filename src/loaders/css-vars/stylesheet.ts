import { report, sendFacts } from '../../bundler/facts';
import { modeName, renamesVariables } from '../../bundler/request/css-handler';
import type { Context } from '../../bundler/request/context';
import { readEntry, readSources } from '../../bundler/request/files';
import type { StylesheetJob } from '../../bundler/request/job';
import { findBindings } from '../../css-vars/bindings';
import { mayHaveCalls, mayHaveOwnCalls } from '../../css-vars/calls';
import {
  ADDED_LATE,
  bindingFinding,
  LEFT_OUT,
  misplacedBecause,
  NO_COMPONENT,
  type Obstacle,
  searchFailed,
} from '../../css-vars/findings';
import { type Bound, type Link, linkRules, variableFor } from '../../css-vars/link';
import type { CssVarsOptions } from '../../css-vars/options';
import { bindingId, REQUIRED_BINDINGS } from '../../css-vars/required';
import { sharedName, writeVariables } from '../../css-vars/variables';
import { fromContext } from '../../diagnostics/finding';
import { PARAM, type Query, unpack } from '../../sfc/query';
import type { SourceFile } from '../../text/source-file';
import { getComponentTest, searchFailures } from './component';

/** Replaces the bindings in compiled CSS with the variables that their components set. */
export function writeBindings(
  { context, sheet, query, scope, handler }: StylesheetJob,
  options: CssVarsOptions,
): void {
  const bound = unpack<Bound>(query.get(PARAM.bound));
  const leavesPlain = query.block !== undefined && !bound;
  if (!(leavesPlain ? mayHaveOwnCalls : mayHaveCalls)(sheet.text)) return;

  const { rootContext, resourcePath } = context;
  const { bindings, misplaced } = findBindings(sheet.root, scope);
  let sources: SourceFile[] | undefined;
  const explain = (expression: string, obstacle: Obstacle) =>
    bindingFinding(
      expression,
      obstacle,
      (sources ??= readSources(context)),
      readEntry(context, query).place(0),
    );
  const findings = misplaced.map(({ expression, reason }) =>
    explain(expression, misplacedBecause(reason)),
  );

  const suffix = renamesVariables(context, handler) ? ' from global' : '';
  const sharedVariable = (expression: string) => `var(${sharedName(expression)}${suffix})`;
  if (query.block) {
    const left = writeVariables(
      bindings,
      (binding) => bound && variableFor(binding, bound, sharedVariable),
    );
    for (const { plain, expression } of left) {
      if (!plain) findings.push(explain(expression, whyUnbound(context, query, options)));
    }
  } else {
    // A stylesheet's module cannot know which components import it. The plugin checks at the end of
    // the build that some component sets each of its bindings.
    writeVariables(bindings, ({ expression }) => sharedVariable(expression));
    const required = [
      ...new Map(bindings.map((binding) => [binding.expression, binding.plain])),
    ].map(([expression, plain]) => ({
      id: bindingId(rootContext, resourcePath, expression),
      otherwise: fromContext(
        { ...explain(expression, NO_COMPONENT), severity: plain ? 'warning' : 'error' },
        rootContext,
      ),
    }));
    sendFacts(context, REQUIRED_BINDINGS, required);
  }
  for (const { declaration } of misplaced) declaration?.remove();
  sheet.changed ||= bindings.length + misplaced.length > 0;
  report(context, findings);
}

export function appendLinkRules({ context, query, handler, appended }: StylesheetJob): void {
  const link = unpack<Link>(query.get(PARAM.link) ?? query.get(PARAM.joinedLink));
  if (!link) return;
  const isPure = modeName(context, handler) === 'pure';
  appended.push(
    linkRules(link, {
      id: query.get('id')!,
      scoped: query.scoped,
      isCustomElement: query.inline,
      isPure,
    }),
  );
}

/**
 * Explains why a block's compiled CSS has a binding that the search in its component did not find.
 */
function whyUnbound(context: Context, query: Query, options: CssVarsOptions): Obstacle {
  const failure = searchFailures(context).get(context.resourcePath);
  if (failure) return searchFailed(failure);
  // The request for a `<style src>` does not name its component, so `include` and `exclude` cannot
  // be tested. Judge by whether the source files mention `v-bind-m` instead.
  const wasSearched = query.external
    ? !readSources(context).some(({ text }) => /v-bind-m/i.test(text))
    : getComponentTest(options, context)(context.resourcePath);
  return wasSearched ? ADDED_LATE : LEFT_OUT;
}
