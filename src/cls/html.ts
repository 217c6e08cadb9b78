import type { Attribute, Element } from '../sfc/descriptor';
import { type Edit, insertAt, keepLines, lineBreaks } from '../text/edits';
import { compileExpression, flatten } from './expression';
import { type ClassMaps, list, lookUpWords, member, resolveWords, splitWords } from './lookup';
import { isBindingOf, type ValueReader } from './values';

/** With `pugClassLiterals`, Pug's `.red` renders as `class="vsk-literal--red"`, to tell it from a global class. */
export const LITERAL_MARK = 'vsk-literal--';

export interface Template extends ClassMaps {
  text: string;
  elements: Element[];
  attrName: string;
  /** The tags on which the attribute is a prop, and stays as it is. */
  tagsWithProp?: string[];
  reader: ValueReader;
}

/** Edits that turn each element's `cls` and `:cls` into one `:class`, line for line. */
export function rewriteElements(template: Template): Edit[] {
  return template.elements.flatMap((element) => rewriteElement(element, template));
}

function rewriteElement({ tag, isNative, attributes }: Element, template: Template): Edit[] {
  const { text, attrName, map, classes, reader } = template;
  const candidates = template.tagsWithProp?.includes(tag) ? [] : attributes;
  const plain = candidates.find(({ name }) => name === attrName);
  const bound = candidates.filter(({ name }) => isBindingOf(attrName, name));
  const own = plain ? [plain, ...bound] : bound;
  if (!isNative && tag !== 'slot') for (const attribute of own) reader.addComponent(tag, attribute);
  // On a `<slot>`, keep a computed `cls` beside the generated `:class`, since the parent may read
  // either as a slot prop.
  const slotProps =
    tag === 'slot' ? own.filter((attribute) => !reader.isMadeOfNames(attribute)) : [];
  const globals = attributes.find(({ name }) => name === 'class');
  const hasLiterals = globals?.value?.includes(LITERAL_MARK) ?? false;
  if (!plain && bound.length === 0 && !hasLiterals) return [];

  const boundGlobals = attributes.filter(({ name }) => isBindingOf('class', name));
  // The merged attribute takes the place of the one most likely to hold the user's code.
  const anchor = (bound[0] ?? boundGlobals[0] ?? plain ?? globals)!;
  const written = ({ start, end }: Attribute) => text.slice(start, end);
  const isBlank = (attribute: Attribute) =>
    written(attribute).includes('=') && !attribute.value?.trim();

  const globalWords = splitWords(globals?.value ?? '');
  const literals = globalWords.filter((word) => word.startsWith(LITERAL_MARK));
  const words = splitWords(plain?.value ?? '');
  if (plain) reader.readWords(plain, plain.value ?? '');

  const names = [...literals.map((word) => word.slice(LITERAL_MARK.length)), ...words];
  const before = boundGlobals.filter((attribute) => !isBlank(attribute)).map(keepValue);
  const after = bound.filter((attribute) => !isBlank(attribute)).map(compileValue);
  // Class names that are known at build time (`cls.literals`) go into the static `class`, unless
  // the user's `:class` must come before them.
  const isStatic = classes && names.length > 0 && before.length === 0;
  const looked =
    classes && names.length > 0
      ? [lookUpWords(map, names.join(' '), classes)]
      : names.map((name) => member(map, name));
  const parts = [...before, ...(isStatic ? [] : looked), ...after].filter(
    (part) => part !== undefined,
  );

  // Vue joins `class` and `:class` in written order. So rewrite the static `class` in front of the
  // merged `:class` if it stood after it, or if its words change.
  const moved =
    globals && (hasLiterals || isStatic || globals.start > anchor.start) ? globals : undefined;
  const kept = [
    ...(moved ? globalWords.filter((word) => !word.startsWith(LITERAL_MARK)) : []),
    ...(isStatic ? splitWords(resolveWords(classes, names.join(' '))) : []),
  ];
  const merged = [
    ...(kept.length > 0 || isStatic ? [`class="${escape(kept.join(' '))}"`] : []),
    ...(parts.length > 0 ? [`:class="${escape(list(parts))}"`] : []),
  ].join(' ');

  const replaced = [...new Set([moved, ...boundGlobals, plain, ...bound])]
    .filter((attribute) => !!attribute)
    .filter((attribute) => !slotProps.includes(attribute));
  const inserted = slotProps.includes(anchor)
    ? `${fitLines(merged, '')} `
    : fitLines(merged, written(anchor));
  return [
    insertAt(anchor.start, inserted),
    ...replaced.map((attribute) => ({
      start: attribute.start,
      end: attribute.end,
      text: attribute === anchor ? '' : lineBreaks(written(attribute)),
    })),
  ];

  function keepValue(attribute: Attribute): string | undefined {
    const value = attribute.value ?? '$props.class';
    if (attribute === anchor || !value.includes('\n')) return value;
    const parsed = reader.parse(attribute, value);
    return parsed && flatten(parsed);
  }

  function compileValue(attribute: Attribute): string | undefined {
    const parsed = reader.readExpression(attribute);
    if (!parsed) return undefined;
    const code = compileExpression(parsed, template);
    const keepsLines = attribute === anchor && !slotProps.includes(attribute);
    return keepsLines ? code : flatten(reader.parse(attribute, code)!);
  }
}

const escape = (value: string) => value.replace(/&(?=[a-z#])/gi, '&amp;').replaceAll('"', '&quot;');

/** Gives `code` as many lines as `original`. `code` has more only if the user wrote a newline as `&#10;`. */
function fitLines(code: string, original: string): string {
  const tooMany = lineBreaks(code).length > lineBreaks(original).length;
  return keepLines(tooMany ? code.replaceAll('\n', '&#10;') : code, original);
}
