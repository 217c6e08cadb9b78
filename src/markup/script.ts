import type { Node, ObjectExpression, Statement } from '@babel/types';
import type { Block, VueCompiler } from '../sfc/descriptor';
import { descendants, parseModule, readName, unwrap } from '../sfc/expression';

/** Where a name comes from. `isNamed` is for `import { Table }`, which is not the default export. */
interface Import {
  request: string;
  isNamed?: boolean;
}

/** What an SFC's scripts say about its markup. Requests are as written in imports. */
export interface ScriptFacts {
  /** By the name under which the template can use the component. */
  components: Map<string, Import>;
  /** The components whose options it takes over, as by `extends` and `mixins`. */
  bases: string[];
  rendersInScript: boolean;
}

const IMPORT = /\bimport\s*(?:\(|[\w$]+\s*(?:,|from\b)|\{[^}]*\}\s*from\s*["'](?!\.|vue["']))/;
const MAY_HAVE_BASE = /\b(?:extends|mixins)\b|\.\.\.[A-Z]|\.extend\(/;
const RENDER_CALL =
  /(?<![\w$.])(?:h|createElement|createVNode|render)\s*\(|\$createElement|\brender\s*:/;

/** Parses a script only if it may have JSX or a base, or if the template has tags to look up in it. */
export function readScripts(vue: VueCompiler, scripts: Block[], hasChildren: boolean): ScriptFacts {
  const facts: ScriptFacts = { components: new Map(), bases: [], rendersInScript: false };
  const imported = new Map<string, Import>();
  for (const { content, lang, src } of scripts) {
    if (src || RENDER_CALL.test(content)) facts.rendersInScript = true;
    const mayHaveJsx = /<\/|\/>/.test(content);
    const needsImports = hasChildren || MAY_HAVE_BASE.test(content);
    if (!mayHaveJsx && !(needsImports && IMPORT.test(content))) continue;
    const body = parseModule(vue, content, lang);
    if (mayHaveJsx && (!body || body.some(hasJsx))) facts.rendersInScript = true;
    for (const statement of body ?? []) {
      for (const [name, source] of listImported(statement)) imported.set(name, source);
      if (statement.type === 'ExportDefaultDeclaration') readOptions(statement.declaration);
    }
  }
  if (scripts.some(({ attrs }) => attrs.setup)) {
    facts.components = new Map([...facts.components, ...imported]);
  }
  return facts;

  function readOptions(declaration: Node): void {
    const findImport = (node: Node) =>
      node.type === 'Identifier' ? imported.get(node.name) : findLazyImport(node);
    const findRequest = (node: Node) => {
      const source = findImport(node);
      return source?.isNamed ? undefined : source?.request;
    };
    const options = findOptions(declaration);
    for (const base of listOtherBases(unwrap(declaration), options)) {
      facts.bases.push(...[findRequest(base) ?? []].flat());
    }
    for (const [option, value] of listProperties(options)) {
      if (option === 'extends' || option === 'mixins') {
        const bases = value.type === 'ArrayExpression' ? value.elements : [value];
        facts.bases.push(...bases.flatMap((base) => (base && findRequest(base)) ?? []));
      }
      if (option !== 'components' || value.type !== 'ObjectExpression') continue;
      for (const [name, component] of listProperties(value)) {
        const source = findImport(component);
        if (source) facts.components.set(name, source);
      }
    }
  }
}

const hasJsx = (statement: Statement) =>
  [...descendants(statement)].some(({ type }) => type.startsWith('JSX'));

/** The names that a statement gives to exports of other modules. */
function listImported(statement: Statement): [name: string, source: Import][] {
  if (statement.type === 'ImportDeclaration') {
    return statement.specifiers.map(({ type, local }) => [
      local.name,
      { request: statement.source.value, isNamed: type !== 'ImportDefaultSpecifier' },
    ]);
  }
  if (statement.type !== 'VariableDeclaration' || statement.kind !== 'const') return [];
  return statement.declarations.flatMap(({ id, init }) => {
    const source = init && findLazyImport(init);
    return source && id.type === 'Identifier' ? [[id.name, source] as [string, Import]] : [];
  });
}

/** The request in `() => import('./A.vue')`, with or without `defineAsyncComponent()` round it. */
function findLazyImport(node: Node): Import | undefined {
  const isWrapped =
    node.type === 'CallExpression' && readName(node.callee) === 'defineAsyncComponent';
  const loader = isWrapped ? node.arguments[0] : node;
  const call = loader?.type === 'ArrowFunctionExpression' ? loader.body : undefined;
  const isImport = call?.type === 'CallExpression' && call.callee.type === 'Import';
  const request = isImport ? call.arguments[0] : undefined;
  return request?.type === 'StringLiteral' ? { request: request.value } : undefined;
}

/** The object in `{…}`, `defineComponent({…})` or `Vue.extend({…})`. */
function findOptions(wrapped: Node): ObjectExpression | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'CallExpression') return node.arguments[0] && findOptions(node.arguments[0]);
  return node.type === 'ObjectExpression' ? node : undefined;
}

/** `Base` in `{ ...Base }`, `Base.extend({…})` and `class extends Base {}`. */
function listOtherBases(declaration: Node, options: ObjectExpression | undefined): Node[] {
  if (declaration.type === 'ClassDeclaration') {
    return declaration.superClass ? [declaration.superClass] : [];
  }
  const callee = declaration.type === 'CallExpression' ? declaration.callee : undefined;
  return [
    ...(callee?.type === 'MemberExpression' ? [callee.object] : []),
    ...(options?.properties ?? []).flatMap((property) =>
      property.type === 'SpreadElement' ? property.argument : [],
    ),
  ];
}

const listProperties = (object: ObjectExpression | undefined): [name: string, value: Node][] =>
  (object?.properties ?? []).flatMap((property) =>
    property.type === 'ObjectProperty' && !property.computed
      ? [[readName(property.key), unwrap(property.value)] as [string, Node]]
      : [],
  );

/**
 * The import of the component that a tag names. Vue tries `my-card`, `myCard` and `MyCard` in
 * turn.
 */
export function findComponentImport({ components }: ScriptFacts, tag: string): Import | undefined {
  const camel = tag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const pascal = camel[0]!.toUpperCase() + camel.slice(1);
  return components.get(tag) ?? components.get(camel) ?? components.get(pascal);
}
