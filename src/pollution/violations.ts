import type { Container, Root, Rule } from 'postcss';
import type SelectorParser from 'postcss-selector-parser';
import { parseSelectors, type Scope } from '../css/modules';
import { isKeyframes } from '../css/stylesheet';
import { classNames } from '../css/tokens';
import { ALLOW } from '../diagnostics/finding';
import type { OwnerOf } from './public-classes';
import { anyOf, CONFINED, type Reach, reachOf } from './reach';

/** One selector of a rule that the check reports, or compares with other files. */
export interface Violation {
  /** `defines`: it styles one global class of the project's, on its own. */
  kind: 'pollutes' | 'bare' | 'defines';
  rule: Rule;
  /** Its position in the rule's list. */
  index: number;
  selector: string;
  className: string;
}

export interface CheckSettings {
  scope: Scope;
  ownerOf: OwnerOf;
  bare: boolean;
  definitions: boolean;
}

/** False if the text alone rules out a violation, so that the CSS need not be parsed. */
export function mayHaveViolations(
  css: string,
  { scope, ownerOf, bare, definitions }: CheckSettings,
): boolean {
  if (scope.scoped || scope.modules === 'local') return /global|\[\s*class/i.test(css);
  if (bare || definitions || /\[\s*class/i.test(css)) return true;
  return classNames(css).some((name) => ownerOf(name) !== undefined);
}

export function findViolations(
  root: Root,
  { scope, ownerOf, bare, definitions }: CheckSettings,
): Violation[] {
  const violations: Violation[] = [];
  visit(root, undefined);
  return violations;

  function visit(container: Container, parent: Reach | undefined): void {
    let allowed = false;
    for (const node of container.nodes ?? []) {
      const skip: boolean = allowed;
      allowed = node.type === 'comment' && (skip || node.text.includes(ALLOW));
      if (skip) continue;
      if (node.type === 'rule' && !/^:(?:export$|import\()/.test(node.selector)) {
        visitRule(node, parent);
      }
      if (node.type !== 'atrule' || isKeyframes(node)) continue;
      const start =
        /^scope$/i.test(node.name) && /^\((.*?)\)\s*(?:to\b.*)?$/is.exec(node.params)?.[1];
      visit(node, start ? anyOf(parseSelectors(start).map((one) => reach(one, parent))) : parent);
    }
  }

  function visitRule(rule: Rule, parent: Reach | undefined): void {
    const selectors = parseSelectors(rule.selector);
    const restyles = hasDeclarations(rule) || rule.nodes.length === 0;
    const reaches = selectors.map((written, index) => {
      const selector = scope.scoped ? escapingPart(written) : written;
      // In a scoped block Vue puts its attribute on the innermost rule alone.
      if (!selector) return String(written).includes('deep') ? CONFINED : reach(written, parent);
      const found = reach(selector, parent);
      const add = (kind: Violation['kind'], className = '') => {
        const text = String(written).trim().replace(/\s+/g, ' ');
        if (restyles) {
          violations.push({
            kind,
            rule,
            index,

            selector: text,
            className,
          });
        }
      };
      const lone = definitions && !parent ? loneGlobalClass(selector, scope) : undefined;
      if (found.through) add('pollutes', found.through);
      else if (bare && found.free && !found.hasClass) add('bare');
      else if (lone) add('defines', lone);
      return found;
    });
    visit(rule, anyOf(reaches));
  }

  function reach(selector: SelectorParser.Selector, parent: Reach | undefined): Reach {
    return reachOf(selector, parent, scope.modules, ownerOf);
  }
}

function hasDeclarations({ nodes = [] }: Container): boolean {
  return nodes.some(
    (node) => node.type === 'decl' || (node.type === 'atrule' && hasDeclarations(node)),
  );
}

/** What Vue leaves unscoped: it compiles `.mine :global(.x)` to a bare `.x`. */
function escapingPart({ nodes }: SelectorParser.Selector): SelectorParser.Selector | undefined {
  const first = nodes.find(({ value = '' }) => /^(?::|::v-)(?:global|deep|slotted)$/.test(value));
  return first?.type === 'pseudo' && first.value.endsWith('global') ? first.nodes[0] : undefined;
}

function loneGlobalClass({ nodes }: SelectorParser.Selector, scope: Scope): string | undefined {
  const [first, ...rest] = nodes.filter(({ type }) => type !== 'comment');
  if (first?.type === 'class') {
    return scope.modules === 'local' || rest[0] ? undefined : first.value;
  }
  if (first?.type !== 'pseudo' || first.value !== ':global' || !scope.modules) return undefined;
  const inner = first.nodes[0] && !rest[0] ? first.nodes[0].nodes : rest.slice(1);
  const isLone = inner.length === 1 && first.nodes.length + rest.length / 2 === 1;
  return isLone && inner[0]?.type === 'class' ? inner[0].value : undefined;
}
