import path from 'node:path';
import type { Node, Statement } from '@babel/types';
import type { VueCompiler } from '../../sfc/descriptor';
import { descendants, isFunction, parseModule, readName, unwrap } from '../../sfc/expression';
import type { Place, SourceFile } from '../../text/source-file';
import { groupBy } from '../../utils/collections';

/** One export of the module that a request leads to. */
interface Binding {
  request: string;
  name: string;
}

/**
 * What we parse from a script, as the bundlers do not tell it: where each export comes from, and
 * the lines of its effects.
 */
export interface ScriptSyntax {
  /**
   * Its own exports by name. A re-export has the binding that it passes on. Those of `export *` are
   * left out.
   */
  exports: Map<string, Binding | undefined>;
  /** The requests of its `export *`. */
  stars: string[];
  /**
   * The first statement that does more than declare or assign to the module's own variables, or a
   * declaration that nothing reads.
   */
  effect?: Place;
  /** Its first statement that runs any code, which may be a declaration. */
  firstCode?: Place;
  /** Each `const A = call(Imported)` with no pure annotation, with the import that it is given. */
  calls: (Partial<Binding> & { place: Place })[];
}

/** Returns undefined if the file is not JavaScript or TypeScript. */
export function readScriptSyntax(source: SourceFile, vue: VueCompiler): ScriptSyntax | undefined {
  const body = parseModule(vue, source.text, path.extname(source.path).slice(1));
  if (!body) return undefined;
  const imported = new Map<string, Binding>();
  for (const node of body.filter((statement) => statement.type === 'ImportDeclaration')) {
    for (const specifier of node.specifiers) {
      const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
      const name = 'imported' in specifier ? readName(specifier.imported) : whole;
      imported.set(specifier.local.name, { request: node.source.value, name });
    }
  }

  const exports: ScriptSyntax['exports'] = new Map();
  const stars: string[] = [];
  for (const node of body) {
    if (node.type === 'ExportAllDeclaration') stars.push(node.source.value);
    else if (node.type === 'ExportDefaultDeclaration') {
      exports.set('default', imported.get(readName(node.declaration)));
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const { id } of listDeclared(node)) exports.set(readName(id), undefined);
      for (const specifier of node.specifiers) {
        const name = 'local' in specifier ? specifier.local.name : '*';
        const binding = node.source ? { request: node.source.value, name } : imported.get(name);
        exports.set(readName(specifier.exported), binding);
      }
    }
  }

  const calls = body
    .flatMap((node) =>
      node.type === 'ExportDefaultDeclaration'
        ? node.declaration
        : listDeclared(node).flatMap(({ init }) => init ?? []),
    )
    .map(unwrap)
    .flatMap((value) => (value.type === 'CallExpression' && runsCode(value) ? value : []))
    .map((call) => {
      const binding = call.arguments
        .map((argument) => imported.get(readName(argument)))
        .find(Boolean);
      return { ...binding, place: source.at(call.start!) };
    });

  const own = body.flatMap(listDeclared).filter(({ init }) => !init || !isAlias(unwrap(init)));
  const locals = new Set(own.map(({ id }) => readName(id)));
  const locate = (node?: Node) => node && source.at(node.start!);
  // Count a call on a re-exported import as a side effect. In `export default withInstall(A);
  // export { A }`, a consumer of `A` would otherwise skip the call.
  const forwarded = [...exports.values()].flatMap((binding) =>
    binding && binding.name !== '*' ? binding : [],
  );
  const wrapping = calls.find(({ request, name }) =>
    forwarded.some((binding) => binding.request === request && binding.name === name),
  );
  const withCode = body.filter((node) => [...descendants(node, isFunction)].some(runsCode));
  // Count a declaration that nothing reads, such as `const stop = watchEffect(…)`, as a side
  // effect.
  const words = groupBy(source.text.match(/[\w$]+/g) ?? [], (word) => word);
  const isUnread = ({ id }: { id: Node }) => words.get(readName(id))?.length === 1;
  const unreadDeclaration = withCode.find(
    (statement) => !/^Export/.test(statement.type) && listDeclared(statement).some(isUnread),
  );
  const effect =
    locate(body.find((node) => hasEffect(node, locals)) ?? unreadDeclaration) ?? wrapping?.place;
  return { exports, stars, calls, effect, firstCode: locate(withCode[0]) };
}

export function listDeclared(statement: Statement): { id: Node; init?: Node | null }[] {
  const node = 'declaration' in statement ? statement.declaration : statement;
  if (node?.type === 'VariableDeclaration') return node.declarations;
  return node && 'id' in node && node.id ? [{ id: node.id }] : [];
}

/**
 * Whether a top-level statement has a side effect. A declaration does not count, or `export default
 * makeInstaller(all)` would keep every component.
 */
function hasEffect(node: Statement, locals: Set<string>): boolean {
  if (!node.type.endsWith('Statement') || node.type === 'EmptyStatement') return false;
  const value = node.type === 'ExpressionStatement' ? node.expression : node;
  let changed: Node | undefined = value.type === 'AssignmentExpression' ? value.left : undefined;
  while (changed?.type === 'MemberExpression') changed = unwrap(changed.object);
  return changed?.type !== 'Identifier' || !locals.has(changed.name);
}

/** Whether a value may be an object of another module's, as in `const root = window`. */
const isAlias = ({ type }: Node) => /^(?:Identifier|Member|Conditional|Logical)/.test(type);

const runsCode = ({ type, leadingComments }: Node) =>
  /(?:Call|New|Assignment|Await)Expr/.test(type) &&
  !leadingComments?.some(({ value }) => /[#@]__PURE__/.test(value));
