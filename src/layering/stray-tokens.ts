import type { AtRule, ChildNode, Container, Root, Rule } from 'postcss';
import { isGroupRule, isIcssRule } from '../css/rules';
import { postcss } from '../css/stylesheet';
import { blankComments } from '../css/tokens';

/**
 * Between two rules, PostCSS passes over a `;` or a declaration. A browser takes it for the start of
 * the next selector, and so drops the next rule: `.b` in `.a {}; .b {}`. Once rules have moved into
 * `@layer` blocks, the same token would drop another rule, or a whole block.
 */

/** The media query round a top-level rule that a stray token made the browser drop. */
export const NEVER = 'not all';

/**
 * Extends PostCSS's `raws` with the stray `;` or declarations that stood before a nested rule. They
 * are kept in `raws` so that clones of the rule have them too.
 */
interface WithTokens {
  strayTokens?: string;
}

/** What happens to the CSS between our loader and the browser. */
export interface LaterSteps {
  /** Vue's style loader rewrites the space before each rule, and with it a `;` that is in there. */
  trimsRules: boolean;
  /** PostCSS prints the CSS, and so escapes `<!--` into a part of a selector. */
  escapesHtml: boolean;
}

/** Whether CSS ends with a `;`, which may be a stray one. It takes no parsing. */
export const endsWithSemicolon = (css: string): boolean =>
  /(?:;|\*\/)$/.test(css.trimEnd()) && blankComments(css, false).trimEnd().endsWith(';');

/**
 * Removes each stray `;` or declaration between rules, as in `.a {}; .b {}`, where a browser drops
 * `.b`. To keep that effect, a top-level `.b` goes into `@media not all`, where CSS Modules still
 * export its classes. Inside an at-rule some minifiers forgive the token, so `restore` puts it back
 * once the rules have moved. `hasTrailingToken` tells of a token after the last rule.
 */
export function takeStrayTokens(
  root: Root,
  { trimsRules, escapesHtml }: LaterSteps,
): { restore: () => void; hasTrailingToken: boolean } {
  let hasNestedTokens = false;
  removeHtmlMarks(root, escapesHtml ? /^(?:-->\s*)+/ : /^(?:(?:<!--|-->)\s*)+/);
  const hasTrailingToken = visit(root);
  const restore = () => {
    if (hasNestedTokens) root.walk((node) => restoreTokens(node, trimsRules));
  };
  return { restore, hasTrailingToken };

  function visit(container: Root | AtRule): boolean {
    let pending = '';
    for (const node of [...(container.nodes ?? [])]) {
      const isTrimmed = trimsRules && node.type !== 'comment';
      if (node.raws.before?.includes(';')) {
        if (!isTrimmed && !isRemovedByBundler(node)) pending += ';';
        node.raws.before = node.raws.before.replaceAll(';', '');
      }
      if (node.type === 'decl') {
        pending += `${node.toString()};`;
        node.remove();
      } else if (pending && node.type !== 'comment' && !isRemovedByBundler(node)) {
        if (container === root) wrapInFalseMedia(node);
        else (node.raws as WithTokens).strayTokens = pending;
        hasNestedTokens ||= container !== root;
        // A statement such as `@layer a;` has no block, so the dropped selector runs on past it.
        if (node.nodes) pending = '';
      }
      if (node.type === 'rule' && node.raws.ownSemicolon) {
        if (!isIcssRule(node)) pending += ';';
        delete node.raws.ownSemicolon;
      }
      if (node.type === 'atrule' && holdsOnlyRules(node)) visit(node);
    }
    const { after = '' } = container.raws;
    container.raws.after = after.replaceAll(';', '');
    return !!pending || after.includes(';');
  }
}

/** The rules in a container that a browser drops for a stray token before them. */
export function listDroppedRules(container: Container): Set<ChildNode> {
  const dropped = new Set<ChildNode>();
  let isPending = false;
  for (const node of container.nodes ?? []) {
    isPending ||= node.type === 'decl' || !!node.raws.before?.includes(';');
    if (node.type === 'decl' || node.type === 'comment') continue;
    if (isPending) dropped.add(node);
    if (node.nodes) isPending = node.type === 'rule' && !!node.raws.ownSemicolon;
  }
  return dropped;
}

function restoreTokens(node: ChildNode, trimsRules: boolean): void {
  const { strayTokens } = node.raws as WithTokens;
  if (!strayTokens) return;
  if (!trimsRules) {
    node.raws.before = strayTokens + (node.raws.before ?? '');
    return;
  }
  // Vue keeps a `;` only where it directly follows a rule, so an empty rule may have to carry it.
  if (node.prev()?.type !== 'rule') {
    const raws = { before: '', between: '', after: '' };
    node.before(postcss().rule({ selector: ':not(*)', raws, source: node.source }));
  }
  (node.prev() as Rule).raws.ownSemicolon = ';';
}

/** Whether an at-rule may hold only rules, as `@media` does. `@scope` allows declarations too. */
export const holdsOnlyRules = (node: AtRule): boolean =>
  isGroupRule(node) && !/^scope$/i.test(node.name);

const isRemovedByBundler = (node: ChildNode) =>
  node.type === 'rule'
    ? isIcssRule(node)
    : node.type === 'atrule' && /^(?:import|value)$/i.test(node.name);

function wrapInFalseMedia(node: ChildNode): void {
  const raws = { before: node.raws.before, afterName: ' ', between: ' ', after: ' ' };
  const media = postcss().atRule({ name: 'media', params: NEVER, nodes: [], source: node.source });
  node.replaceWith(media);
  node.raws.before = ' ';
  media.assign({ raws }).push(node);
}

/**
 * Removes `<!--` and `-->` before top-level rules. A browser ignores them there, but would not once
 * the rule is inside an `@layer` block.
 */
function removeHtmlMarks(root: Root, marks: RegExp): void {
  for (const node of [...root.nodes]) {
    if (node.type !== 'rule' || !marks.test(node.selector)) continue;
    node.selector = node.selector.replace(marks, '');
    // PostCSS parses `<!-- @media print {}` as a style rule, so turn that back into an at-rule.
    const [, name, params = ''] = /^@([\w-]+)\s*(.*)/s.exec(node.selector) ?? [];
    if (!name) continue;
    const { raws, source } = node;
    const rule = postcss().atRule({
      name,
      params,
      nodes: [],
      source,
      raws: { ...raws, afterName: ' ' },
    });
    for (const child of node.nodes) rule.push(child);
    node.replaceWith(rule);
  }
}
