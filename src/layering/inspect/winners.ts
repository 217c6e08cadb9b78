import type { Cascade, CascadeNode, Declaration } from './cascade';

/** A property of one element, whose winning declaration differs with and without our layers. */
export interface ChangedWinner {
  element: Element;
  /** Such as `::before`, or empty. */
  pseudo: string;
  property: string;
  before: Declaration;
  after: Declaration;
}

/** The pseudo-elements whose style a script can read, and whether an element has one. */
const PSEUDO_ELEMENTS: Record<string, (element: Element) => boolean> = {
  '': () => true,
  '::before': (element) => getComputedStyle(element, '::before').content !== 'none',
  '::after': (element) => getComputedStyle(element, '::after').content !== 'none',
  '::marker': (element) => getComputedStyle(element).display.includes('list-item'),
  '::placeholder': (element) => element.matches('input[placeholder], textarea[placeholder]'),
  '::file-selector-button': (element) => element.matches('input[type=file]'),
  '::backdrop': (element) => element.matches('dialog[open], [popover]'),
  '::first-letter': (element) => !!element.firstChild,
  '::first-line': (element) => !!element.firstChild,
  '::selection': (element) => !!element.firstChild,
};

/**
 * Finds the elements and properties whose winning declaration differs without our layers (`before`)
 * and with them (`after`). It adds a copy of each set of rules to the page, where each declaration
 * sets a non-inherited custom property to its own number, and reads the winners' numbers back.
 */
export function findChangedWinners(before: Cascade, after: Cascade): ChangedWinner[] {
  const contested = Object.keys(PSEUDO_ELEMENTS).map((pseudo) => ({
    pseudo,
    properties: listContested(
      after.declarations.filter((declaration) => declaration.selector.includes(pseudo)),
    ),
  }));
  const properties = contested[0]!.properties;
  const [old, now] = [new Tracer('before', properties), new Tracer('after', properties)];
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(old.printSheet(before) + now.printSheet(after));

  const elements = [...document.querySelectorAll(':root, body, body *')];
  const changes: ChangedWinner[] = [];
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  try {
    for (const { pseudo, properties } of contested) {
      if (properties.length === 0) continue;
      for (const element of elements.filter(PSEUDO_ELEMENTS[pseudo]!)) {
        const style = getComputedStyle(element, pseudo);
        for (const property of properties) {
          const after = now.read(style, property);
          const before = after && old.read(style, property);
          // Also skip a winner whose selector lacks this pseudo-element: `::selection` and the like
          // report the custom properties of their element too.
          if (!before || before.value === after.value || !after.selector.includes(pseudo)) continue;
          changes.push({ element, pseudo, property, before, after });
        }
      }
    }
  } finally {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter(
      (adopted) => adopted !== sheet,
    );
  }
  return changes.filter((change) => !isSetInline(change));
}

const isSetInline = ({ element, pseudo, property, after }: ChangedWinner) =>
  !pseudo && !after.isImportant && !!(element as HTMLElement).style?.getPropertyValue(property);

const isResetByAll = (property: string) => !/^(?:--|direction$|unicode-bidi$)/.test(property);

/** The properties that rules of more than one layer set. No other can change its winner. */
function listContested(declarations: Declaration[]): string[] {
  const layers = new Map<string, Set<string>>();
  for (const { property, layer } of declarations) {
    layers.set(property, (layers.get(property) ?? new Set<string>()).add(layer));
  }
  const resetting = layers.get('all') ?? [];
  return [...layers].flatMap(([property, own]) =>
    property !== 'all' && new Set([...own, ...(isResetByAll(property) ? resetting : [])]).size > 1
      ? property
      : [],
  );
}

class Tracer {
  /** By longhand: the custom property that stands for it. */
  private readonly variables: Map<string, string>;
  private readonly declarations: Declaration[] = [];

  constructor(name: string, properties: string[]) {
    this.variables = new Map(
      properties.map((property, index) => [property, `--vsk-${name}-${index}`]),
    );
  }

  /**
   * Prints the page's rules with a custom property in place of each real one. An anonymous layer
   * round them keeps their layers from merging with the page's.
   */
  printSheet({ nodes }: Cascade): string {
    const registered = [...this.variables.values()].map(
      (name) => `@property ${name} { syntax: '*'; inherits: false }`,
    );
    return `${registered.join('')} @layer { ${this.print(nodes)} }`;
  }

  read(style: CSSStyleDeclaration, property: string): Declaration | undefined {
    const number = style.getPropertyValue(this.variables.get(property)!);
    return number ? this.declarations[Number(number)] : undefined;
  }

  private print(nodes: CascadeNode[]): string {
    const texts = nodes.map(({ prelude = '', children, declarations }) => {
      if (declarations) {
        return declarations.map((declaration) => this.printDeclaration(declaration)).join('');
      }
      if (!children) return prelude;
      const content = this.print(children);
      // Drop empty blocks, except an `@layer`, which still sets the order of the layers.
      return content || prelude.startsWith('@layer') ? `${prelude}{${content}}` : '';
    });
    return texts.join('');
  }

  private printDeclaration(declaration: Declaration): string {
    const { property, isImportant } = declaration;
    if (property !== 'all' && !this.variables.has(property)) return '';
    const properties =
      property === 'all' ? [...this.variables.keys()].filter(isResetByAll) : [property];
    const value = `${this.declarations.push(declaration) - 1}${isImportant ? '!important' : ''}`;
    return properties.map((property) => `${this.variables.get(property)}:${value};`).join('');
  }
}
