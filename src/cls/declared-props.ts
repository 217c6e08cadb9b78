import path from 'node:path';
import type { Node } from '@babel/types';
import { type Finding, locate } from '../diagnostics/finding';
import type { Descriptor, VueCompiler } from '../sfc/descriptor';
import { descendants, isFunction, readName } from '../sfc/expression';
import type { Place, SourceFile } from '../text/source-file';
import {
  type Definition,
  DefinitionFinder,
  parseScripts,
  type Script,
  type Search,
} from './definitions';
import { literalText } from './syntax';
import type { ComponentTags } from './values';

// `<Child cls="a">` sets a prop if Child declares one named `cls`, and else gives a class. This file
// finds out which. It reads the plain ways to declare props, and warns where other code names `cls`.
// Vue's own `compileScript` misses mixins, `extends`, spreads and components written in scripts. Nor
// can the render function decide: an async component has no props until after its parent rendered.

/** The functions that return the component which their arguments describe. */
const WRAPPERS = /^(?:defineComponent|defineAsyncComponent|defineOptions|markRaw|extend)$/;

const camelize = (name: string) =>
  name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

/** The names under which Vue looks for a tag's component: `my-tag`, `myTag` and `MyTag`. */
const listSpellings = (tag: string) =>
  new Set([tag, camelize(tag), camelize(tag).replace(/^./, (first) => first.toUpperCase())]);

export interface DeclaredProps {
  /** The tags whose component certainly declares the prop. */
  tagsWithProp: string[];
  /** A warning for each value that becomes a class, although the component may declare the prop. */
  findings: Finding[];
}

/** Finds out which of the components that an SFC imports declare the prop `prop`. */
export function* findDeclaredProps(
  { source, sfc, vue }: { source: SourceFile; sfc: Descriptor; vue: VueCompiler },
  tags: ComponentTags | undefined,
  prop: string,
): Search<DeclaredProps> {
  const found: DeclaredProps = { tagsWithProp: [], findings: [] };
  if (!tags?.size) return found;
  const script = { file: source.path, statements: parseScripts(sfc, vue) };
  for (const [tag, places] of tags) {
    const reader = new ComponentReader(new DefinitionFinder(vue), camelize(prop));
    if (yield* reader.declaresProp(yield* reader.findComponent(script, tag))) {
      found.tagsWithProp.push(tag);
    } else if (places.length > 0) {
      const file = yield* reader.findMention();
      if (file) found.findings.push(...places.map((place) => mayBeProp(place, tag, prop, file)));
    }
  }
  return found;
}

const mayBeProp = (place: Place, tag: string, prop: string, file: string): Finding => ({
  severity: 'warning',
  at: locate(place),
  hasNoRule: true,
  message: `\`${prop}\` gives <${tag}> a class and sets no prop, but ${path.basename(file)} may declare a prop \`${prop}\` for it`,
  fix: `To set the prop, write \`v-bind="{ ${camelize(prop)}: value }"\`. To give a class, bind \`class\`, as in \`:class="$style[name]"\`.`,
  key: { check: 'uncompiledCls', subject: `${tag} ${prop}` },
});

const readKey = (node: Node) =>
  'key' in node && !('computed' in node && node.computed) ? readName(node.key) : '';

function readCallee(node: Node): string {
  if (node.type !== 'CallExpression') return '';
  const { callee } = node;
  if (callee.type === 'Import') return 'import';
  return readName(callee.type === 'MemberExpression' ? callee.property : callee);
}

/** The module that an `import()`, a `require()` or a re-export names. */
function readRequest(node: Node): string {
  if (node.type === 'CallExpression' && /^(?:import|require)$/.test(readCallee(node))) {
    return node.arguments[0] ? readName(node.arguments[0]) : '';
  }
  if (node.type === 'TSImportType') return readName(node.argument);
  const isExport = node.type === 'ExportAllDeclaration' || node.type === 'ExportNamedDeclaration';
  return (isExport && node.source?.value) || '';
}

/** Follows one tag to its component's props, through imports, re-exports, mixins and types. */
class ComponentReader {
  constructor(
    private readonly finder: DefinitionFinder,
    private readonly prop: string,
  ) {}

  /** What a tag stands for: an entry of the `components` option, or a binding of `<script setup>`. */
  *findComponent(sfcScript: Script, tag: string): Search<Definition | undefined> {
    const { finder } = this;
    const [head = tag, member] = tag.split('.');
    const names = listSpellings(head);
    const exported = sfcScript.statements.find((top) => top.type === 'ExportDefaultDeclaration');
    const { script = sfcScript, node: options } =
      (yield* finder.follow(sfcScript, exported?.declaration)) ?? {};
    // The options that may register a component under any name.
    const registries: Node[] = [];
    for (const node of options ? descendants(options, isFunction) : []) {
      if (node.type !== 'ObjectProperty') continue;
      if (/^(?:extends|mixins)$/.test(readKey(node))) registries.push(node.value);
      if (readKey(node) !== 'components') continue;
      const entries = node.value.type === 'ObjectExpression' ? node.value.properties : [node.value];
      const entry = entries.find((candidate) => names.has(readKey(candidate)));
      if (entry) {
        return yield* finder.follow(script, entry.type === 'ObjectProperty' ? entry.value : entry);
      }
      registries.push(...entries.filter((candidate) => !readKey(candidate)));
    }
    for (const name of names) {
      const found = yield* finder.findBinding(sfcScript, name);
      if (found && !member) return found;
      if (found) finder.unread.push(found);
    }
    finder.unread.push(...registries.map((node) => ({ script, node })));

    // A component can render itself, under the name of its file or under its `name` option.
    const ownNames = [...sfcScript.statements, ...(options ? [options] : [])]
      .flatMap((top) => [...descendants(top, isFunction)])
      .flatMap((node) =>
        node.type === 'ObjectProperty' && readKey(node) === 'name' ? readName(node.value) : [],
      );
    const isSelf = [path.parse(sfcScript.file).name, ...ownNames].some((name) =>
      [...listSpellings(name)].some((spelling) => names.has(spelling)),
    );
    if (isSelf) finder.unread.push({ script: sfcScript });
    return undefined;
  }

  /**
   * The file that has the prop's name as a key or a string, in the code that `declaresProp` could not
   * read or in anything which that code refers to. So `withInstall(Child)` leads to Child's props.
   */
  *findMention(): Search<string | undefined> {
    const { finder, prop } = this;
    finder.seen.clear();
    // The loop appends to `finder.unread`, and so also visits the code that each entry refers to.
    for (const { script, node } of finder.unread) {
      if (!node && (yield* this.#sfcDeclaresProp(script))) return script.file;
      for (const part of node ? descendants(node) : []) {
        const assigned = part.type === 'AssignmentExpression' ? part.left : undefined;
        const name =
          assigned?.type === 'MemberExpression' ? readName(assigned.property) : readKey(part);
        if (camelize(literalText(part) ?? name) === prop) return script.file;
        const found = part.type === 'Identifier' && (yield* finder.findBinding(script, part.name));
        if (found) finder.unread.push(found);
        yield* finder.skipModule(script, readRequest(part));
      }
    }
    return undefined;
  }

  *declaresProp(component: Definition | undefined): Search<boolean> {
    if (!component) return false;
    const { script, node } = component;
    if (!node) return yield* this.#sfcDeclaresProp(script);
    let bases: (Node | null)[] = [];
    if (node.type === 'CallExpression' && readCallee(node) === 'import') {
      const request = readName(node.arguments[0]!);
      return yield* this.declaresProp(yield* this.finder.findImport(script, request, 'default'));
    } else if (node.type === 'CallExpression' && WRAPPERS.test(readCallee(node))) {
      bases = node.arguments;
    } else if (node.type === 'ArrowFunctionExpression') {
      bases = [node.body];
    } else if (node.type === 'ArrayExpression') {
      bases = node.elements;
    } else if (node.type === 'ObjectExpression') {
      const options = node.properties.filter((option) => option.type === 'ObjectProperty');
      const props = options.find((option) => readKey(option) === 'props');
      if (yield* this.#listsProp(script, props?.value)) return true;
      bases = [
        ...options
          .filter((option) => /^(?:extends|mixins|loader)$/.test(readKey(option)))
          .map(({ value }) => value),
        // Follow `...Base` only if the object has no `props` of its own, which would replace
        // Base's.
        ...node.properties.filter(({ type }) => type === 'SpreadElement' && !props),
      ];
    } else {
      this.finder.unread.push(component);
    }
    for (const base of bases) {
      if (yield* this.declaresProp(yield* this.finder.follow(script, base))) return true;
    }
    return false;
  }

  *#sfcDeclaresProp(script: Script): Search<boolean> {
    for (const node of script.statements.flatMap((top) => [...descendants(top, isFunction)])) {
      if (node.type === 'ExportDefaultDeclaration') {
        if (yield* this.declaresProp(yield* this.finder.follow(script, node.declaration))) {
          return true;
        }
      }
      if (node.type !== 'CallExpression') continue;
      const [macro, [argument]] = [readCallee(node), node.arguments];
      if (macro === 'defineModel' && argument && readName(argument) === this.prop) return true;
      if (macro === 'defineOptions' && (yield* this.declaresProp({ script, node }))) return true;
      const props = macro === 'defineProps' ? (node.typeParameters?.params[0] ?? argument) : null;
      if (yield* this.#listsProp(script, props)) return true;
    }
    return false;
  }

  /** Whether a props declaration (an array, an object or a type) includes `this.prop`. */
  *#listsProp(owner: Script, written: Node | null | undefined): Search<boolean> {
    const { script = owner, node } = (yield* this.finder.follow(owner, written)) ?? {};
    if (!node) return false;
    const name = node.type === 'StringLiteral' ? node.value : readKey(node);
    if (name) return camelize(name) === this.prop;
    const parts = listParts(node);
    if (!parts) this.finder.unread.push({ script, node });
    for (const part of parts ?? []) if (yield* this.#listsProp(script, part)) return true;
    return false;
  }
}

/** The entries of a list of props, and the lists that it takes in. Undefined for any other code. */
function listParts(node: Node): (Node | null)[] | undefined {
  switch (node.type) {
    case 'ArrayExpression':
      return node.elements;
    case 'ObjectExpression':
      return node.properties;
    case 'TSTypeLiteral':
      return node.members;
    case 'TSInterfaceDeclaration':
      return [...node.body.body, ...(node.extends ?? [])];
    case 'TSIntersectionType':
    case 'TSUnionType':
      return node.types;
    default:
      return undefined;
  }
}
