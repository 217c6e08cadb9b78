import { readCssRules } from './copies';
import { FORMER_LAYER } from './unlayer';

/** One longhand that a rule sets. */
export interface Declaration {
  /** The property's physical name: `margin-left` for `margin-inline-start`. */
  property: string;
  /** As written. */
  value: string;
  isImportant: boolean;
  selector: string;
  layer: string;
}

/** The rules of a page, with only what decides a winner. A node is a block, or else a statement or declarations. */
export interface CascadeNode {
  prelude?: string;
  children?: CascadeNode[];
  declarations?: Declaration[];
}

interface Parent {
  selector: string;
  layer: string;
}

/** Reads the stylesheets through the CSSOM, and so sees the rules that scripts have inserted. */
export class Cascade {
  readonly nodes: CascadeNode[] = [];
  readonly declarations: Declaration[] = [];
  readonly unreadable: string[] = [];
  private readonly toPhysical = createPhysicalNames();

  add(sheet: CSSStyleSheet, media: MediaList): void {
    const children = this.readSheet(sheet, { selector: '', layer: '' });
    this.nodes.push({ prelude: `@media ${media.mediaText || 'all'}`, children });
  }

  private readSheet(sheet: CSSStyleSheet, parent: Parent): CascadeNode[] {
    const rules = readCssRules(sheet);
    if (!rules) this.unreadable.push(sheet.href ?? '');
    return this.readList(rules ?? [], parent);
  }

  private readList(rules: Iterable<CSSRule>, parent: Parent): CascadeNode[] {
    return [...rules].flatMap((rule) => this.readRule(rule, parent) ?? []);
  }

  private readRule(rule: CSSRule, parent: Parent): CascadeNode | undefined {
    const inLayer = (name: string) => ({
      ...parent,
      layer: [parent.layer, name || '(anonymous)'].filter(Boolean).join('.'),
    });
    const block = (prelude: string, rules: Iterable<CSSRule>, inner = parent) => ({
      prelude,
      children: this.readList(rules, inner),
    });

    if (rule instanceof CSSStyleRule) {
      const { selectorText } = rule;
      const outer = parent.selector.includes(',') ? `:is(${parent.selector})` : parent.selector;
      const selector = outer ? selectorText.replace(/&/g, () => outer) : selectorText;
      const inner = { ...parent, selector };
      const nested = this.readList(rule.cssRules ?? [], inner);
      return { prelude: selectorText, children: [this.readStyle(rule.style, inner), ...nested] };
    }
    if (rule instanceof CSSLayerStatementRule) return { prelude: rule.cssText };
    if (rule instanceof CSSLayerBlockRule) {
      return block(`@layer ${rule.name}`, rule.cssRules, inLayer(rule.name));
    }
    if (rule instanceof CSSImportRule) {
      const { styleSheet, layerName, media } = rule;
      if (!styleSheet) return undefined;
      const rules = this.readSheet(styleSheet, layerName === null ? parent : inLayer(layerName));
      return {
        prelude: `@media ${media.mediaText || 'all'}`,
        children:
          layerName === null ? rules : [{ prelude: `@layer ${layerName}`, children: rules }],
      };
    }
    if (rule instanceof CSSSupportsRule && rule.conditionText.includes(FORMER_LAYER)) {
      return block(
        '@media all',
        rule.cssRules,
        inLayer(/:\s*(.*)\)/.exec(rule.conditionText)![1]!),
      );
    }
    if (rule instanceof CSSGroupingRule && !(rule instanceof CSSPageRule)) {
      return block(rule.cssText.split('{', 1)[0]!, rule.cssRules);
    }
    // Declarations that follow a nested rule, or stand in a nested condition.
    const { style } = rule as Partial<CSSStyleRule>;
    return style && parent.selector ? this.readStyle(style, parent) : undefined;
  }

  private readStyle(style: CSSStyleDeclaration, { selector, layer }: Parent): CascadeNode {
    const declarations = [...style].map((name) => ({
      property: this.toPhysical(name),
      // Fall back to the rule's text, as the longhands of `margin: var(--x)` have empty values.
      value: style.getPropertyValue(name) || style.cssText,
      isImportant: style.getPropertyPriority(name) !== '',
      selector,
      layer,
    }));
    this.declarations.push(...declarations);
    return { declarations };
  }
}

/** Maps logical properties for horizontal text in the direction of the page's body. */
function createPhysicalNames(): (name: string) => string {
  const isRtl = getComputedStyle(document.body).direction === 'rtl';
  const block: Record<string, string> = { start: 'top', end: 'bottom', size: 'height' };
  const inline: Record<string, string> = {
    start: isRtl ? 'right' : 'left',
    end: isRtl ? 'left' : 'right',
    size: 'width',
  };
  return (name) =>
    name.startsWith('--') || !/start|end|-size|-(?:block|inline)$/.test(name)
      ? name
      : name
          .replace(
            /(?:inset-)?(block|inline)-(start|end|size)/,
            (_, axis, side: string) => (axis === 'block' ? block : inline)[side]!,
          )
          .replace(
            /(start|end)-(start|end)(?=-radius)/,
            (_, first: string, second: string) => `${block[first]}-${inline[second]}`,
          )
          .replace(/^(overflow|overscroll-behavior)-block$/, '$1-y')
          .replace(/^(overflow|overscroll-behavior)-inline$/, '$1-x');
}
