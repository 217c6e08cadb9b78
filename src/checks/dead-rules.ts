import type { ReadSource } from '../css/bundle';
import type { RuleModel, SelectorModel, SheetModel } from '../css/model';
import { readFacts } from '../css/selector-facts';
import { withMixinCall } from '../css/source/mixins';
import { STRING } from '../css/tokens';
import { type Finding, formatLocation } from '../diagnostics/finding';
import { inNodeModules } from '../files/paths';
import { memoize } from '../utils/collections';
import { defineCheck, PRIORITY } from './check';

/**
 * Reports a selector that can match nothing, such as `:root` in a scoped block.
 * @example deadRules: 'warning'
 */
export const deadRules = defineCheck({
  name: 'deadRules',
  summary: 'A selector that can match nothing, however the markup looks.',
  priority: PRIORITY.wrongStyle,
  needs: ['sheets', 'readSource'],
  find: ({ sheets, readSource }, { severity }) => findDeadRules(sheets, severity, readSource),
});

interface Problem {
  reason: string;
  fix: string;
  /** The rule matches after all if the component's template has this element. */
  unlessTag?: string;
}

const DEEP = /:deep\(|::v-deep|>>>|\/deep\//g;
const SCOPED_ONLY = new RegExp(`${DEEP.source}|(?::|::v-)slotted\\(|::v-global\\(`);
/** A browser skips what it does not know in these lists, and keeps the rule. */
const FORGIVING = /:(?:is|where)\(/;
const MOVE = 'Move the rule to a `<style>` without `scoped`';
const STRINGS = new RegExp(STRING, 'g');

function findProblem(
  selector: SelectorModel,
  { isFlat }: RuleModel,
  sheet: SheetModel,
): Problem | undefined {
  const { scoped, modules } = sheet.scope;
  const { text } = selector;
  const tag =
    scoped && /html|body|root/i.test(text) && readFacts(selector, sheet.scope).scopedElement?.tag;
  if (tag === 'html' || tag === 'body') {
    return {
      reason: `a scoped block gives it an attribute that \`<${tag}>\` never has`,
      fix:
        isFlat && !SCOPED_ONLY.test(text)
          ? `${MOVE}, or wrap the whole selector in \`:global()\`.`
          : `${MOVE}, and there write no \`:deep()\` or \`:global()\`.`,
      unlessTag: tag,
    };
  }
  const code = text.replace(STRINGS, '');
  if (FORGIVING.test(code)) return undefined;
  const syntax = !scoped && (SCOPED_ONLY.exec(code) ?? (!modules && /:global\b\(?/.exec(code)));
  if (syntax) {
    const name = syntax[0].replace('(', '()');
    return {
      reason: `\`${name}\` is compiled only in a scoped block, and browsers drop the rule`,
      fix:
        `Write the selector without \`${name}\`.` +
        (modules === 'local' ? ' Wrap each class of another component in `:global()`.' : ''),
    };
  }
  // With native nesting the second may be in a rule of its own, which Vue does compile.
  if (scoped && isFlat && code.match(DEEP)?.[1]) {
    return {
      reason: 'Vue compiles only its first `:deep()`, and browsers drop the rule',
      fix: 'Keep the outer `:deep()`, and write the inner selector without one.',
    };
  }
  return undefined;
}

const judgeSelectors = memoize((sheet: SheetModel) =>
  sheet.rules
    .filter(({ declarations }) => declarations.length > 0)
    .flatMap((rule) =>
      rule.selectors
        .filter(({ at }) => !inNodeModules(at.file))
        .map((selector) => ({
          id: `${formatLocation(selector.at)} ${selector.text}`,
          selector,
          problem: findProblem(selector, rule, sheet),
        })),
    ),
);

/** Finds the app's selectors that can match nothing, in any stylesheet that they are compiled into. */
function findDeadRules(
  sheets: SheetModel[],
  severity: Finding['severity'],
  readSource: ReadSource,
): Finding[] {
  const dead = new Map<string, Finding>();
  const isRendered = ({ file, block }: SheetModel, tag: string | undefined) =>
    tag && block && new RegExp(`<${tag}[\\s>]`).test(readSource(file)?.text ?? '');
  for (const sheet of sheets) {
    for (const { id, selector, problem } of judgeSelectors(sheet)) {
      if (!problem || isRendered(sheet, problem.unlessTag)) continue;
      const { at, text, isAllowed, mixinCall } = selector;
      if (isAllowed && dead.has(id)) continue;
      const message = `\`${text}\` can match nothing: ${problem.reason}`;
      const key = { check: 'deadRules' as const, subject: text };
      dead.set(id, {
        at,
        severity,
        message,
        fix: withMixinCall(problem.fix, mixinCall),
        key,
        isAllowed,
      });
    }
  }
  for (const { id, problem } of dead.size > 0 ? sheets.flatMap(judgeSelectors) : []) {
    if (!problem) dead.delete(id);
  }
  return [...dead.values()];
}
