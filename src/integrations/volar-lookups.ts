import type { VueCompiler } from '../sfc/descriptor';
import { asOneMapping, TEMPLATE_CONTEXT } from '../workarounds/volar-generated-code';
import { findWrittenNames, type WrittenName } from './volar-names';
import { type ClassAttribute, createPlaceholder, SLOT_PROP } from './volar-template';

/** What the editor offers for a piece of generated code: Volar's `VueCodeInformation`. */
type Features = Record<string, unknown>;

/** Generated code, alone or with the place in a block that it stands for. */
export type Segment =
  string | [code: string, block: string | undefined, offset: number, features: Features];

export interface LookupJob {
  attributes: ClassAttribute[];
  /** The template as written. */
  template: string;
  /** The module's name, such as `$style`, and the classes that its block defines. */
  module: { name: string; classNames: string[] };
  /** Whether an unknown name is an error, as with `strictCssModules`. */
  isStrict: boolean;
  vue: VueCompiler;
}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Replaces each attribute's placeholder with a look-up of each of its names in the class map. */
export function insertLookups(content: Segment[], job: LookupJob): Segment[] {
  const { attributes, template, vue } = job;
  const names = attributes.map((attribute) => findWrittenNames(attribute, template, vue));
  const byPlaceholder = new Map(names.map((list, index) => [createPlaceholder(index), list]));
  const literals = names.flat().filter(({ name, kind }) => name && kind !== 'shorthand');
  // The offsets to which Volar maps the name of each `v-show` that we added. The user wrote `cls`
  // there, so navigation is turned off for them below.
  const directiveNames = new Set(
    attributes.flatMap(({ loc }) => [loc.start.offset, loc.start.offset + 'v-'.length]),
  );
  return content.flatMap((segment): Segment[] => {
    if (typeof segment === 'string' || segment[1] !== 'template') return [segment];
    const [code, , offset, features] = segment;
    if (code.startsWith(SLOT_PROP)) return [code];
    const own = byPlaceholder.get(code);
    // Pass on the placeholder's `verification`, so that `@vue-ignore` and `@vue-expect-error` also
    // apply to the look-ups.
    if (own) return generateLookups(own, job.isStrict && features.verification, job.module);
    if (directiveNames.has(offset)) return [mapCode(code, offset, withoutNavigation(features))];
    return template.startsWith(code, offset) ? hideLiterals(segment, literals) : [segment];
  });
}

function withoutNavigation(features: Features): Features {
  return { ...features, semantic: false, navigation: false };
}

/**
 * Turns off navigation for the class names inside a `:cls` expression. Otherwise a rename would
 * treat a name as a plain string, and change equal strings too.
 */
function hideLiterals(segment: Exclude<Segment, string>, literals: WrittenName[]): Segment[] {
  const [code, , start, features] = segment;
  const end = start + code.length;
  const inside = literals.filter(({ offset }) => offset > start && offset < end);
  if (inside.length === 0) return [segment];

  const parts: Segment[] = [];
  let done = start;
  const advance = (to: number, own: Features) => {
    if (to > done) parts.push(mapCode(code.slice(done - start, to - start), done, own));
    done = Math.max(done, to);
  };
  for (const { name, offset } of inside) {
    // Volar counts the offset at a segment's end as inside it, so one more character is hidden on
    // each side.
    advance(offset - 1, features);
    advance(Math.min(offset + name.length + 1, end), withoutNavigation(features));
  }
  advance(end, features);
  return parts;
}

function generateLookups(
  names: WrittenName[],
  verification: unknown,
  module: LookupJob['module'],
): Segment[] {
  const map = `${TEMPLATE_CONTEXT}[${JSON.stringify(module.name)}]`;
  // Completions for an unquoted object key: a name such as `my-name` must bring its own quotes.
  const keys = module.classNames.map((name) => (IDENTIFIER.test(name) ? name : `'${name}'`));
  const keyMap = JSON.stringify(Object.fromEntries(keys.map((key) => [key, 0])));
  const lookups = names.flatMap((written): Segment[] => {
    const { name, offset, kind } = written;
    const completion = kind === 'word' || { isAdditional: true };
    return [
      ...(name ? generateReference(written, map, verification) : []),
      // Complete as `map["…"]`, which inserts the bare name. After a dot, TypeScript would insert
      // `['my-name']`.
      `${kind === 'word' ? map : '__VLS_keys'}["`,
      mapCode(name, offset, { completion }),
      '"], ',
    ];
  });
  return ['(__VLS_keys => [', ...lookups, `])(${keyMap})`];
}

/** The code that `$style.name` or `$style['my-name']` would be, with only the name mapped. */
function generateReference(
  { name, offset, kind }: WrittenName,
  map: string,
  verification: unknown,
): Segment[] {
  const semantic = kind !== 'shorthand' && { shouldHighlight: () => false };
  const features = { verification, navigation: true, semantic };
  if (IDENTIFIER.test(name)) return [`${map}.`, mapCode(name, offset, features), ', '];

  // Map the name, its quotes and the whole look-up back to the template, as TypeScript may report
  // any of these ranges.
  const quoted = asOneMapping(features);
  const end = offset + name.length;
  return [
    mapCode('', offset, { verification }),
    `${map}[`,
    mapCode('', offset, quoted),
    '"',
    mapCode(name, offset, quoted),
    '"',
    mapCode('', end, quoted),
    ']',
    mapCode('', end, { verification }),
    ', ',
  ];
}

function mapCode(code: string, offset: number, features: Features): Segment {
  return [code, 'template', offset, features];
}
