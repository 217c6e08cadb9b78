import { errorAt, type Finding } from '../diagnostics/finding';
import type { Attribute, VueCompiler } from '../sfc/descriptor';
import { type ParsedExpression, parseExpression } from '../sfc/expression';
import type { Place } from '../text/source-file';
import { remember } from '../utils/collections';
import { splitWords } from './lookup';
import { collectLiterals } from './syntax';

export interface ClassName {
  name: string;
  place: Place;
}

/**
 * The tags of the components that have the attribute, any of which may declare it as a prop. Each has
 * the places of its values that are not made of literal names, which `unknownClass` cannot check.
 */
export type ComponentTags = Map<string, Place[]>;

export const isBindingOf = (name: string, attribute: string): boolean =>
  attribute.includes(name) && /^(?::|v-bind:)([^.]*)/.exec(attribute)?.[1] === name;

/** Reads attribute values, and gathers the literal names and the mistakes in them. */
export class ValueReader {
  readonly names: ClassName[] = [];
  readonly findings: Finding[] = [];
  /** Some value gives names that are known only at run time. */
  isComputed = false;
  readonly componentTags: ComponentTags = new Map();

  /** `text` is what the attributes' offsets refer to, and `locate` turns one into a place. */
  constructor(
    private readonly vue: VueCompiler,
    private readonly text: string,
    private readonly locate: (offset: number) => Place,
  ) {}

  addName(name: string, offset: number): void {
    this.names.push({ name, place: this.locate(offset) });
  }

  /** Notes that the component `tag` has the attribute. */
  addComponent(tag: string, attribute: Attribute): void {
    const places = remember(this.componentTags, tag, () => []);
    if (!this.isMadeOfNames(attribute)) places.push(this.locate(attribute.start));
  }

  /** Whether a value spells out class names and nothing else, as `cls="a"` and `:cls="{ open }"` do. */
  isMadeOfNames(attribute: Attribute): boolean {
    if (!attribute.name.includes(':')) return !!attribute.value?.trim();
    const parsed = parseExpression(this.vue, attribute.value ?? expandShorthand(attribute));
    const literals = 'node' in parsed ? collectLiterals(parsed.node) : [];
    return literals.length > 0 && literals.every((literal) => 'text' in literal);
  }

  /** Adds each word of `words` to `names`. The search for its place starts `from` characters into the attribute's value. */
  readWords(attribute: Attribute, words: string, from = 0): void {
    const written = this.text.slice(attribute.start, attribute.end);
    let next = valueStart(written) + from;
    for (const name of splitWords(words)) {
      // Search for each name instead of computing its offset, as entities and escapes make the
      // written value longer than the decoded one.
      const found = written.indexOf(name, next);
      this.addName(name, attribute.start + Math.max(found, 0));
      if (found !== -1) next = found + name.length;
    }
  }

  parse(attribute: Attribute, expression: string): ParsedExpression | undefined {
    const parsed = parseExpression(this.vue, expression);
    if ('node' in parsed) return parsed;
    const { name, start, end } = attribute;
    const offset = Math.min(
      start + valueStart(this.text.slice(start, end)) + parsed.offset,
      end - 1,
    );
    const message = `\`${name}\` is not a valid expression: ${parsed.problem}`;
    this.findings.push(
      errorAt(this.locate(offset), message, 'Write it as you would for `:class`.'),
    );
    return undefined;
  }

  readExpression(attribute: Attribute): ParsedExpression | undefined {
    const parsed = this.parse(attribute, attribute.value ?? expandShorthand(attribute));
    for (const literal of collectLiterals(parsed?.node ?? null)) {
      if ('text' in literal) this.readWords(attribute, literal.text, literal.start - 1);
      else this.isComputed = true;
    }
    return parsed;
  }
}

const valueStart = (attribute: string) => /^[^=]*(?:=\s*["'`]?)?/.exec(attribute)![0].length;

/** `:my-cls` with no value stands for `myCls`. */
const expandShorthand = ({ name }: Attribute) =>
  name.replace(/^.*:|\..*/gs, '').replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
