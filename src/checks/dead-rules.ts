import type { ReadSource } from '../css/bundle';
import type { RuleModel, SelectorModel, SheetModel } from '../css/model';
import { readFacts } from '../css/selector-facts';
import { withMixinCall } from '../css/source/mixins';
import { STRING } from '../css/tokens';
import { type Finding, formatLocation } from '../diagnostics/finding';
import { inNodeModules } from '../files/paths';
import { memoize, remember } from '../utils/collections';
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
/**
 * Matches `:is()` and `:where()`, in which a browser skips an unknown selector and keeps the rule.
 */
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
  // Report a second `:deep()` only in a rule without native nesting. In a nested rule, Vue does
  // compile it.
  if (scoped && isFlat && code.match(DEEP)?.[1]) {
    return {
      reason: 'Vue compiles only its first `:deep()`, and browsers drop the rule',
      fix: 'Keep the outer `:deep()`, and write the inner selector without one.',
    };
  }
  return undefined;
}

/** The selectors of a stylesheet that the app wrote, and that can match nothing there. */
const listProblems = memoize((sheet: SheetModel) => {
  const problems = new Map<SelectorModel, Problem>();
  for (const rule of sheet.rules) {
    for (const selector of rule.declarations.length > 0 ? rule.selectors : []) {
      const problem = !inNodeModules(selector.at.file) && findProblem(selector, rule, sheet);
      if (problem) problems.set(selector, problem);
    }
  }
  return problems;
});

/**
 * A key for a selector, equal in all stylesheets that its Sass or Less partial is compiled into.
 */
const identify = ({ at, text }: SelectorModel) => `${formatLocation(at)} ${text}`;

/** For each stylesheet and each file asked about, the ids of that file's selectors that can match. */
const getLiveIds = memoize((sheet: SheetModel) => {
  const byFile = new Map<string, Set<string>>();
  const listLive = (file: string) =>
    sheet.rules
      .flatMap(({ declarations, selectors }) => (declarations.length > 0 ? selectors : []))
      .filter((selector) => selector.at.file === file && !listProblems(sheet).has(selector));
  return (file: string) => remember(byFile, file, () => new Set(listLive(file).map(identify)));
});

/** Finds the app's selectors that can match nothing, in any stylesheet that they are compiled into. */
function findDeadRules(
  sheets: SheetModel[],
  severity: Finding['severity'],
  readSource: ReadSource,
): Finding[] {
  const rendersTag = ({ file, block }: SheetModel, tag: string | undefined) =>
    tag && block && new RegExp(`<${tag}[\\s>]`).test(readSource(file)?.text ?? '');
  const isLiveElsewhere = (selector: SelectorModel, id: string) =>
    sheets.some((sheet) => getLiveIds(sheet)(selector.at.file).has(id));
  const dead = new Map<string, Finding | undefined>();
  for (const sheet of sheets) {
    for (const [selector, { reason, fix, unlessTag }] of listProblems(sheet)) {
      const id = identify(selector);
      // Report a mixin's selector once. Prefer a call that no comment allows, so that an allowed
      // call hides no other.
      if (dead.has(id) && !dead.get(id)?.isAllowed) continue;
      if (rendersTag(sheet, unlessTag)) continue;
      const { at, text, isAllowed, mixinCall } = selector;
      const finding: Finding = {
        at,
        severity,
        message: `\`${text}\` can match nothing: ${reason}`,
        fix: withMixinCall(fix, mixinCall),
        key: { check: 'deadRules', subject: text },
        isAllowed,
      };
      dead.set(id, isLiveElsewhere(selector, id) ? undefined : finding);
    }
  }
  return [...dead.values()].filter((finding) => !!finding);
}
