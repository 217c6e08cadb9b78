import type { Node, Statement } from '@babel/types';
import type { Descriptor, VueCompiler } from '../sfc/descriptor';
import { descendants, isFunction, parseModule, readName, unwrap } from '../sfc/expression';
import type { SourceFile } from '../text/source-file';
import { memoize } from '../utils/collections';

// `<Child cls="a">` sets a prop if Child declares one named `cls`, and else gives a class. This file
// finds out which. Vue's own `compileScript` lists only the props that an SFC spells out, and misses
// those from mixins, `extends` and spreads, and the components that are written in scripts.

/** An import that the search follows. */
export interface Import {
  request: string;
  /** The path of the file that has the import. */
  importer: string;
}

/**
 * A search yields each import, and is resumed with the file that it leads to, or with undefined.
 * So a loader can run it with the bundler's async resolver, and a test transform with a sync one.
 */
export type Search<Result> = Generator<Import, Result, SourceFile | undefined>;

/** The top-level statements of a script file, or of all scripts of an SFC. */
interface Script {
  file: string;
  statements: Statement[];
}

/** An expression or a type in a script. With no `node`, it is the component that an SFC defines. */
interface Definition {
  script: Script;
  node?: Node;
}

/** The functions that return the component which their arguments describe. */
const WRAPPERS = /^(?:defineComponent|defineAsyncComponent|defineOptions|markRaw|extend)$/;

const camelize = (name: string) =>
  name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

/** The names under which Vue looks for a tag's component: `my-tag`, `myTag` and `MyTag`. */
const listSpellings = (tag: string) =>
  new Set([tag, camelize(tag), camelize(tag).replace(/^./, (first) => first.toUpperCase())]);

/** The ones among `tags` whose component is imported by the SFC and declares the prop `prop`. */
export function* findTagsWithProp(
  { source, sfc, vue }: { source: SourceFile; sfc: Descriptor; vue: VueCompiler },
  tags: string[],
  prop: string,
): Search<string[]> {
  if (tags.length === 0) return [];
  const script = { file: source.path, statements: parseScripts(sfc, vue) };
  const found: string[] = [];
  for (const tag of tags) {
    const reader = new ComponentReader(vue, camelize(prop));
    if (yield* reader.declaresProp(yield* reader.findComponent(script, tag))) found.push(tag);
  }
  return found;
}

const parseScripts = ({ scripts }: Descriptor, vue: VueCompiler) =>
  scripts.flatMap(({ content, lang }) => parseModule(vue, content, lang) ?? []);

/** Many components import the same child, which is parsed once. */
const getParser = memoize((vue: VueCompiler) =>
  memoize(({ path: file, text }: SourceFile): Script => {
    if (!file.endsWith('.vue')) {
      return { file, statements: parseModule(vue, text, file.replace(/^.*\./s, '')) ?? [] };
    }
    const sfc = vue.parseSfc(text);
    return { file, statements: sfc ? parseScripts(sfc, vue) : [] };
  }),
);

const readKey = (node: Node) =>
  'key' in node && !('computed' in node && node.computed) ? readName(node.key) : '';

function readCallee(node: Node): string {
  if (node.type !== 'CallExpression') return '';
  const { callee } = node;
  if (callee.type === 'Import') return 'import';
  return readName(callee.type === 'MemberExpression' ? callee.property : callee);
}

/** Follows one tag to its component's props, through imports, re-exports, mixins and types. */
class ComponentReader {
  /** The names that were looked up. Imports may form a cycle, and a second look finds nothing new. */
  readonly #seen = new Set<string>();

  constructor(
    private readonly vue: VueCompiler,
    private readonly prop: string,
  ) {}

  /** What a tag stands for: an entry of the `components` option, or a binding of `<script setup>`. */
  *findComponent(script: Script, tag: string): Search<Definition | undefined> {
    const names = listSpellings(tag);
    const exported = script.statements.find(({ type }) => type === 'ExportDefaultDeclaration');
    for (const node of exported ? descendants(exported, isFunction) : []) {
      if (node.type !== 'ObjectProperty' || readKey(node) !== 'components') continue;
      const entries = node.value.type === 'ObjectExpression' ? node.value.properties : [];
      const entry = entries.find((candidate) => names.has(readKey(candidate)));
      if (entry?.type === 'ObjectProperty') return yield* this.#follow(script, entry.value);
    }
    for (const name of names) {
      const found = yield* this.#findBinding(script, name);
      if (found) return found;
    }
    return undefined;
  }

  *declaresProp(component: Definition | undefined): Search<boolean> {
    if (!component) return false;
    const { script, node } = component;
    if (!node) return yield* this.#sfcDeclaresProp(script);
    let bases: (Node | null)[] = [];
    if (node.type === 'CallExpression' && readCallee(node) === 'import') {
      const target = yield* this.#load(script, readName(node.arguments[0]!));
      return yield* this.declaresProp(yield* this.#findExport(target, 'default'));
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
        // An object's own `props` replaces that of a component which it spreads.
        ...node.properties.filter(({ type }) => type === 'SpreadElement' && !props),
      ];
    }
    for (const base of bases) {
      if (yield* this.declaresProp(yield* this.#follow(script, base))) return true;
    }
    return false;
  }

  *#sfcDeclaresProp(script: Script): Search<boolean> {
    for (const node of script.statements.flatMap((top) => [...descendants(top, isFunction)])) {
      if (node.type === 'ExportDefaultDeclaration') {
        if (yield* this.declaresProp(yield* this.#follow(script, node.declaration))) return true;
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

  /** Whether a list of props has ours. It may be an array, an object or a type. */
  *#listsProp(owner: Script, written: Node | null | undefined): Search<boolean> {
    const { script = owner, node } = (yield* this.#follow(owner, written)) ?? {};
    if (!node) return false;
    const name = node.type === 'StringLiteral' ? node.value : readKey(node);
    if (name) return camelize(name) === this.prop;
    for (const part of listParts(node)) if (yield* this.#listsProp(script, part)) return true;
    return false;
  }

  /** The definition that a name leads to. Any other node is its own definition. */
  *#follow(script: Script, written: Node | null | undefined): Search<Definition | undefined> {
    const node = written ? unwrap(written) : undefined;
    switch (node?.type) {
      case undefined:
        return undefined;
      case 'Identifier':
        return yield* this.#findBinding(script, node.name);
      case 'SpreadElement':
        return yield* this.#follow(script, node.argument);
      case 'TSTypeReference':
        return yield* this.#follow(script, node.typeName);
      case 'TSExpressionWithTypeArguments':
        return yield* this.#follow(script, node.expression);
      default:
        return { script, node };
    }
  }

  *#findBinding(script: Script, name: string): Search<Definition | undefined> {
    if (!this.#isFirstLook(`binding ${name} ${script.file}`)) return undefined;
    for (const top of script.statements) {
      const node = top.type === 'ExportNamedDeclaration' ? top.declaration : top;
      if (node?.type === 'VariableDeclaration') {
        const variable = node.declarations.find(({ id }) => readName(id) === name);
        if (variable) return yield* this.#follow(script, variable.init);
      } else if (node?.type === 'TSInterfaceDeclaration' && node.id.name === name) {
        return { script, node };
      } else if (node?.type === 'TSTypeAliasDeclaration' && node.id.name === name) {
        return yield* this.#follow(script, node.typeAnnotation);
      } else if (node?.type === 'ImportDeclaration') {
        const specifier = node.specifiers.find(({ local }) => local.name === name);
        if (!specifier || specifier.type === 'ImportNamespaceSpecifier') continue;
        const imported = 'imported' in specifier ? readName(specifier.imported) : 'default';
        return yield* this.#findExport(yield* this.#load(script, node.source.value), imported);
      }
    }
    return undefined;
  }

  *#findExport(script: Script | undefined, name: string): Search<Definition | undefined> {
    if (!script || !this.#isFirstLook(`export ${name} ${script.file}`)) return undefined;
    if (name === 'default' && script.file.endsWith('.vue')) return { script };
    for (const node of script.statements) {
      if (node.type === 'ExportDefaultDeclaration' && name === 'default') {
        return yield* this.#follow(script, node.declaration);
      }
      if (node.type !== 'ExportNamedDeclaration') continue;
      const specifier = node.specifiers.find(({ exported }) => readName(exported) === name);
      if (specifier?.type !== 'ExportSpecifier') continue;
      const local = readName(specifier.local);
      return node.source
        ? yield* this.#findExport(yield* this.#load(script, node.source.value), local)
        : yield* this.#findBinding(script, local);
    }
    let found = yield* this.#findBinding(script, name);
    for (const node of script.statements) {
      if (found || node.type !== 'ExportAllDeclaration') continue;
      found = yield* this.#findExport(yield* this.#load(script, node.source.value), name);
    }
    return found;
  }

  *#load({ file: importer }: Script, request: string): Search<Script | undefined> {
    const file = request ? yield { request, importer } : undefined;
    return file && getParser(this.vue)(file);
  }

  #isFirstLook(key: string): boolean {
    return !this.#seen.has(key) && !!this.#seen.add(key);
  }
}

/** The entries of a list of props, and the lists that it takes in. */
function listParts(node: Node): (Node | null)[] {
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
      return [];
  }
}
