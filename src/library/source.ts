import path from 'node:path';
import type { Node, Statement } from '@babel/types';
import type { Place, SourceFile } from '../files/source-file';
import type { VueCompiler } from '../sfc/descriptor';
import { parseModule, readName } from '../sfc/expression';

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
  /** Its first statement that acts on more than its own variables. */
  effect?: Place;
  /** Each `const A = call(Imported)` with no pure annotation, with the request of what it is given. */
  calls: { request: string | undefined; place: Place }[];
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
  for (const node of body) {
    if (node.type === 'ExportDefaultDeclaration') {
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
    .map((value) => (value.type === 'TSAsExpression' ? value.expression : value))
    .filter((value) => value.type === 'CallExpression')
    .filter((call) => !call.leadingComments?.some(({ value }) => /[#@]__PURE__/.test(value)))
    .map((call) => {
      const binding = call.arguments.map((one) => imported.get(readName(one))).find(Boolean);
      return { request: binding?.request, place: source.at(call.start!) };
    });

  const locals = new Set(body.flatMap(listDeclared).map(({ id }) => readName(id)));
  const effect = body.find((node) => hasEffect(node, locals));
  const stars = body.flatMap((node) =>
    node.type === 'ExportAllDeclaration' ? node.source.value : [],
  );
  return { exports, stars, calls, effect: effect && source.at(effect.start!) };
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
  while (changed?.type === 'MemberExpression') changed = changed.object;
  return !changed || !locals.has(readName(changed));
}
