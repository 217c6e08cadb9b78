import type { SheetModel } from '../css/model';
import type { Location } from '../diagnostics/finding';

export type DeclarationFact = [property: string, value: string, isImportant?: boolean];

/** What a selector shows of the elements that it can match. */
export interface Shape {
  specificity: number;
  /** The tag, classes and pseudo-element of the element that it styles. */
  tag?: string;
  subject: string[];
  pseudo?: string;
  /** Every class that it requires. */
  classes: string[];
  /** It needs an id, a scope attribute or a module's class. */
  isConfined?: boolean;
}

/** One selector of a rule. */
export interface RuleFact extends Shape {
  selector: string;
  declarations: DeclarationFact[];
  /** The layer that `layering` gives it, and within that the one that its own CSS names. */
  base?: string;
  own?: string;
  /** Where it was written. */
  at: Location;
  isAllowed?: boolean;
}

/** One stylesheet, or one block of an SFC. */
export interface SheetFact {
  file: string;
  isBlock: boolean;
  bytes: number;
  base?: string;
  /** The top-level layers that its own CSS declares. */
  declared: { name: string; at: Location }[];
  rules: RuleFact[];
  /** By file: the bytes that were inlined from it. */
  inlined: Record<string, number>;
}

const facts = new WeakMap<SheetModel, SheetFact>();

/** A stylesheet's model with one rule for each selector. An unchanged model gives the same object. */
export function toSheetFact(sheet: SheetModel): SheetFact {
  if (facts.has(sheet)) return facts.get(sheet)!;
  const { file, bytes, assignedLayer: base } = sheet;
  const fact: SheetFact = {
    file,
    isBlock: !!sheet.block,
    bytes,
    base,
    declared: [],
    rules: [],
    inlined: {},
  };
  for (const rule of sheet.rules) {
    const declarations = rule.declarations.map(
      ({ property, value, isImportant }): DeclarationFact => [property, value, isImportant],
    );
    for (const one of declarations.length > 0 ? rule.selectors : []) {
      const { tag, classes: subject = [], pseudoElement: pseudo } = one.subjects[0] ?? {};
      const { text: selector, specificity, classes, at, isAllowed, assignedLayer: base } = one;
      const isConfined = one.isScoped || one.isLocal || one.hasId;
      const shape = {
        specificity,
        tag,
        subject,
        pseudo,
        classes: [...new Set([...classes, ...subject])],
        isConfined,
      };
      fact.rules.push({
        ...shape,
        selector,
        declarations,
        base,
        own: rule.authoredLayer,
        at,
        isAllowed,
      });
      if (at.file !== file) {
        fact.inlined[at.file] = (fact.inlined[at.file] ?? 0) + rule.bytes / rule.selectors.length;
      }
    }
  }
  for (const { name, params, at, isAllowed, assignedLayer, authoredLayer } of sheet.atRules) {
    if (name !== 'layer' || !params || isAllowed || assignedLayer || authoredLayer) continue;
    for (const layer of params.split(','))
      fact.declared.push({ name: layer.trim().split('.', 1)[0]!, at });
  }
  facts.set(sheet, fact);
  return fact;
}
