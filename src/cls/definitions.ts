import type { Node, Statement } from '@babel/types';
import type { Descriptor, VueCompiler } from '../sfc/descriptor';
import { descendants, isFunction, parseModule, readName, unwrap } from '../sfc/expression';
import type { SourceFile } from '../text/source-file';
import { memoize } from '../utils/collections';

/** An import that a search follows. */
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
export interface Script {
  file: string;
  statements: Statement[];
}

/** An expression or a type in a script. With no `node`, it is the component that an SFC defines. */
export interface Definition {
  script: Script;
  node?: Node;
}

/**
 * Suffixes to try for an import that does not resolve. Vue's compiler finds types in these files,
 * whatever the bundler's `resolve.extensions` are.
 */
const TYPE_SUFFIXES = ['.ts', '.d.ts', '/index.ts', '/index.d.ts'];

export const parseScripts = ({ scripts }: Descriptor, vue: VueCompiler): Statement[] =>
  scripts.flatMap(({ content, lang, src }) => {
    const code = src ? `import vskSrc from ${JSON.stringify(src)}; export default vskSrc` : content;
    return parseModule(vue, code, lang) ?? [];
  });

/** Returns a script parser that caches by file, as many components import the same child. */
const getParser = memoize((vue: VueCompiler) =>
  memoize(({ path: file, text }: SourceFile): Script => {
    if (!file.endsWith('.vue')) {
      return { file, statements: parseModule(vue, text, file.replace(/^.*\./s, '')) ?? [] };
    }
    const sfc = vue.parseSfc(text);
    return { file, statements: sfc ? parseScripts(sfc, vue) : [] };
  }),
);

const hasName = (node: Node, name: string) =>
  [...descendants(node, isFunction)].some((part) => readName(part) === name);

/** Follows names to their definitions, through imports and re-exports. */
export class DefinitionFinder {
  /** Code that may affect a result but cannot be read statically, such as `withInstall(Child)`. */
  readonly unread: Definition[] = [];
  /** The names that were looked up. Imports may form a cycle, and a second look finds nothing new. */
  readonly seen = new Set<string>();

  constructor(private readonly vue: VueCompiler) {}

  /** The definition that a name leads to. Any other node is its own definition. */
  *follow(script: Script, written: Node | null | undefined): Search<Definition | undefined> {
    const node = written ? unwrap(written) : undefined;
    switch (node?.type) {
      case undefined:
        return undefined;
      case 'Identifier':
        return yield* this.findBinding(script, node.name);
      case 'SpreadElement':
        return yield* this.follow(script, node.argument);
      case 'TSTypeReference':
      case 'TSExpressionWithTypeArguments':
        if (node.typeParameters) this.unread.push({ script, node: node.typeParameters });
        return yield* this.follow(script, 'typeName' in node ? node.typeName : node.expression);
      default:
        return { script, node };
    }
  }

  *findBinding(script: Script, name: string): Search<Definition | undefined> {
    if (!this.#isFirstLook(`binding ${name} ${script.file}`)) return undefined;
    const found: (Definition | undefined)[] = [];
    for (const top of script.statements) {
      const node = top.type === 'ExportNamedDeclaration' ? top.declaration : top;
      if (node?.type === 'VariableDeclaration') {
        const variable = node.declarations.find(({ id }) => hasName(id, name));
        if (variable?.id.type === 'Identifier' && variable.init) {
          if (variable.id.name === name) found.push(yield* this.follow(script, variable.init));
        } else if (variable) {
          this.unread.push({ script, node: variable });
        }
      } else if (node?.type === 'ImportDeclaration') {
        const specifier = node.specifiers.find(({ local }) => local.name === name);
        if (specifier?.type === 'ImportNamespaceSpecifier') {
          yield* this.skipModule(script, node.source.value);
        } else if (specifier) {
          const imported = 'imported' in specifier ? readName(specifier.imported) : 'default';
          found.push(yield* this.findImport(script, node.source.value, imported));
        }
      } else if (node?.type === 'ExpressionStatement') {
        // A statement such as `Child.props = ['cls']` may add props, so note it as unread.
        if (hasName(node, name) && hasName(node, 'props')) this.unread.push({ script, node });
      } else if (node && 'id' in node && node.id && readName(node.id) === name) {
        const isAlias = node.type === 'TSTypeAliasDeclaration';
        found.push(yield* this.follow(script, isAlias ? node.typeAnnotation : node));
      }
    }
    // TypeScript merges declarations of the same name. Return the first; note the rest as unread.
    const [first, ...others] = found.filter((definition) => !!definition);
    this.unread.push(...others);
    return first;
  }

  /** The export `name` of the module that `importer` knows as `request`. */
  *findImport(importer: Script, request: string, name: string): Search<Definition | undefined> {
    const script = yield* this.#load(importer, request);
    if (!script || !this.#isFirstLook(`export ${name} ${script.file}`)) return undefined;
    if (name === 'default' && script.file.endsWith('.vue')) return { script };
    for (const node of script.statements) {
      if (node.type === 'ExportDefaultDeclaration' && name === 'default') {
        const { declaration } = node;
        const id = 'id' in declaration && declaration.id;
        if (id) yield* this.findBinding(script, id.name);
        return yield* this.follow(script, declaration);
      }
      if (node.type !== 'ExportNamedDeclaration') continue;
      const specifier = node.specifiers.find(({ exported }) => readName(exported) === name);
      if (!specifier) continue;
      if (specifier.type !== 'ExportSpecifier') return { script, node };
      const local = readName(specifier.local);
      return node.source
        ? yield* this.findImport(script, node.source.value, local)
        : yield* this.findBinding(script, local);
    }
    let found = yield* this.findBinding(script, name);
    for (const node of script.statements) {
      if (found || node.type !== 'ExportAllDeclaration') continue;
      found = yield* this.findImport(script, node.source.value, name);
    }
    const isCommonJs = !script.statements.some(({ type }) => type.startsWith('Export'));
    if (isCommonJs) this.#skip(script);
    return found;
  }

  /** Adds a whole module to `unread`, where it is not known which of its exports is used. */
  *skipModule(importer: Script, request: string): Search<void> {
    const script = yield* this.#load(importer, request);
    if (script) this.#skip(script);
  }

  #skip(script: Script): void {
    if (!this.#isFirstLook(`module ${script.file}`)) return;
    if (script.file.endsWith('.vue')) this.unread.push({ script });
    else this.unread.push(...script.statements.map((node) => ({ script, node })));
  }

  *#load({ file: importer }: Script, request: string): Search<Script | undefined> {
    let file = request ? yield { request, importer } : undefined;
    for (const suffix of request ? TYPE_SUFFIXES : []) {
      file ??= yield { request: request.replace(/\.js$/, '') + suffix, importer };
    }
    return file && getParser(this.vue)(file);
  }

  #isFirstLook(key: string): boolean {
    return !this.seen.has(key) && !!this.seen.add(key);
  }
}
