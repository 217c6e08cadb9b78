import path from 'node:path';
import type { Node, Statement } from '@babel/types';
import type { VueCompiler } from '../sfc/descriptor';
import { descendants, isFunction, parseModule, readName, unwrap } from '../sfc/expression';
import type { Place, SourceFile } from '../text/source-file';
import { groupBy } from '../utils/collections';

/** One export of the module that a request leads to. */
interface Binding {
  request: string;
  name: string;
}

/** What the bundlers do not tell about a script: where each export comes from, and lines to name. */
export interface SourceFacts {
  /** Its exports apart from those of `export *`, each with the import that it passes on. */
  exports: Map<string, Binding | undefined>;
  /** The requests of its `export *`. */
  stars: string[];
  /** A statement that acts on more than its own variables, or a declaration that is plainly there for its effect. */
  effect?: Place;
  /** Its first statement that runs any code, which may be a declaration. */
  action?: Place;
  /** Each `const A = call(Imported)` with no pure annotation, with the import that it is given. */
  calls: (Partial<Binding> & { place: Place })[];
}

/** Undefined for a file in another language. */
export function readSourceFacts(source: SourceFile, vue: VueCompiler): SourceFacts | undefined {
  const body = parseModule(vue, source.text, path.extname(source.path).slice(1));
  if (!body) return undefined;
  const imported = new Map<string, Binding>();
  for (const node of body.filter((one) => one.type === 'ImportDeclaration')) {
    for (const one of node.specifiers) {
      const whole = one.type === 'ImportDefaultSpecifier' ? 'default' : '*';
      const name = 'imported' in one ? readName(one.imported) : whole;
      imported.set(one.local.name, { request: node.source.value, name });
    }
  }

  const exports: SourceFacts['exports'] = new Map();
  const stars: string[] = [];
  for (const node of body) {
    if (node.type === 'ExportAllDeclaration') stars.push(node.source.value);
    else if (node.type === 'ExportDefaultDeclaration') {
      exports.set('default', imported.get(readName(node.declaration)));
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const { id } of listDeclared(node)) exports.set(readName(id), undefined);
      for (const one of node.specifiers) {
        const name = 'local' in one ? one.local.name : '*';
        const binding = node.source ? { request: node.source.value, name } : imported.get(name);
        exports.set(readName(one.exported), binding);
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
      const binding = call.arguments.map((one) => imported.get(readName(one))).find(Boolean);
      return { ...binding, place: source.at(call.start!) };
    });

  const own = body.flatMap(listDeclared).filter(({ init }) => !init || !isAlias(unwrap(init)));
  const locals = new Set(own.map(({ id }) => readName(id)));
  const locate = (node?: Node) => node && source.at(node.start!);
  // In `export default withInstall(A); export { A }`, a consumer of `A` would skip the call.
  const forwarded = [...exports.values()].flatMap((one) => (one && one.name !== '*' ? one : []));
  const wrapping = calls.find(({ request, name }) =>
    forwarded.some((one) => one.request === request && one.name === name),
  );
  const actions = body.filter((node) => [...descendants(node, isFunction)].some(runsCode));
  // What nothing reads, such as `const stop = watchEffect(…)`, is there for its effect.
  const words = groupBy(source.text.match(/[\w$]+/g) ?? [], (word) => word);
  const isUnread = ({ id }: { id: Node }) => words.get(readName(id))?.length === 1;
  const idle = actions.find((one) => !/^Export/.test(one.type) && listDeclared(one).some(isUnread));
  const effect = locate(body.find((node) => hasEffect(node, locals)) ?? idle) ?? wrapping?.place;
  return { exports, stars, calls, effect, action: locate(actions[0]) };
}

export function listDeclared(statement: Statement): { id: Node; init?: Node | null }[] {
  const node = 'declaration' in statement ? statement.declaration : statement;
  if (node?.type === 'VariableDeclaration') return node.declarations;
  return node && 'id' in node && node.id ? [{ id: node.id }] : [];
}

/** A declaration counts as free of effects, or `export default makeInstaller(all)` would keep all. */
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
