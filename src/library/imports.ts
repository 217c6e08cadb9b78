import path from 'node:path';
import type { Node, Statement } from '@babel/types';
import type { Place, SourceFile } from '../files/source-file';
import type { VueCompiler } from '../sfc/descriptor';
import { descendants, parseModule } from '../sfc/expression';

/** One place where a module names another. */
export interface Import {
  request: string;
  /** `effect` is `import './a'`. `forward` also covers an import that is exported as it is. */
  kind: 'use' | 'forward' | 'effect' | 'dynamic' | 'require';
  /** The exports that it reads. */
  names: string[];
  /** For `forward`: each name that it is exported as, with the name that it reads. Undefined for `export *`. */
  aliases?: Map<string, string>;
  /** It may read more than `names`. */
  isWhole?: boolean;
  place: Place;
}

/** What splitting and the checks of tree shaking need from a module's source. */
export interface ModuleFacts {
  imports: Import[];
  isCommonJs: boolean;
  /** The names that it exports, apart from those of `export *`. */
  exports: string[];
  /** Each `export const A = call(Imported)` with no pure annotation, and each `import * as all` that is used whole. */
  pins: { kind: 'call' | 'namespace'; request: string; place: Place }[];
}

export const isScript = (file: string): boolean =>
  /\.(?:vue|[cm]?[jt]sx?)$/.test(file) && !/\.d\.[cm]?ts$/.test(file);

/** A script that does not parse has no facts. Its own loader reports it. */
export function readModule(source: SourceFile, vue: VueCompiler): ModuleFacts {
  const isSfc = source.path.endsWith('.vue');
  const scripts = isSfc
    ? (vue.parseSfc(source.text)?.scripts ?? [])
    : [
        {
          content: source.text,
          start: 0,
          lang: path.extname(source.path).slice(1),
          src: undefined,
        },
      ];
  const facts: ModuleFacts = { imports: [], pins: [], isCommonJs: !isSfc, exports: [] };
  for (const { content, start, lang, src } of scripts) {
    if (src) facts.imports.push({ request: src, kind: 'use', names: [], place: source.at(start) });
    const body = parseModule(vue, content, lang) ?? [];
    if (body.some(({ type }) => /^(?:Import|Export)/.test(type))) facts.isCommonJs = false;
    readBody(body, facts, (node) => source.at(start + node.start!));
  }
  facts.isCommonJs &&= /\b(?:module\.exports|exports\b)/.test(source.text);
  return facts;
}

const nameOf = (node: Node) =>
  node.type === 'Identifier' ? node.name : node.type === 'StringLiteral' ? node.value : '';

function readBody(body: Statement[], facts: ModuleFacts, placeOf: (node: Node) => Place): void {
  const nodes = body.flatMap((statement) =>
    statement.type === 'ImportDeclaration' ? [] : [...descendants(statement)],
  );
  const exported = new Set(
    nodes.flatMap((node) =>
      node.type === 'ExportSpecifier'
        ? node.local.name
        : node.type === 'ExportDefaultDeclaration'
          ? nameOf(node.declaration)
          : [],
    ),
  );
  const requests = new Map<string, string>();
  const add = (
    request: string,
    kind: Import['kind'],
    node: Node,
    names: string[] = [],
    more: Partial<Import> = {},
  ) => facts.imports.push({ request, kind, names, place: placeOf(node), ...more });
  facts.exports.push(...body.flatMap(exportedNames));

  for (const node of body) {
    const isTypeOnly =
      ('importKind' in node && node.importKind === 'type') ||
      ('exportKind' in node && node.exportKind === 'type');
    if (!('source' in node) || !node.source || isTypeOnly) continue;
    const request = node.source.value;
    if (node.type !== 'ImportDeclaration') {
      const names =
        node.type === 'ExportNamedDeclaration'
          ? node.specifiers.flatMap((one) => ('local' in one ? one.local.name : []))
          : [];
      const specifiers = node.type === 'ExportNamedDeclaration' ? node.specifiers : undefined;
      const aliases =
        specifiers &&
        new Map(
          specifiers.map((one) => [nameOf(one.exported), 'local' in one ? one.local.name : '*']),
        );
      add(request, 'forward', node, names, {
        aliases,
        isWhole: names.length !== specifiers?.length,
      });
      continue;
    }
    const locals = node.specifiers.map(({ local }) => local.name);
    const names = node.specifiers.flatMap((one) => {
      if (one.type === 'ImportSpecifier') {
        return one.importKind === 'type' ? [] : nameOf(one.imported);
      }
      if (one.type === 'ImportDefaultSpecifier') return 'default';
      const members = nodes.flatMap((use) =>
        use.type === 'MemberExpression' && !use.computed && nameOf(use.object) === one.local.name
          ? nameOf(use.property)
          : [],
      );
      const uses = nodes.filter((use) => use.type === 'Identifier' && use.name === one.local.name);
      if (uses.length > members.length) {
        facts.pins.push({ kind: 'namespace', request, place: placeOf(node) });
      }
      return members;
    });
    for (const local of locals) requests.set(local, request);
    add(
      request,
      locals.length === 0 ? 'effect' : locals.some((one) => exported.has(one)) ? 'forward' : 'use',
      node,
      names,
      {
        aliases: new Map(),
        isWhole: node.specifiers.some(({ type }) => type === 'ImportNamespaceSpecifier'),
      },
    );
  }

  for (const node of nodes) {
    const [first] = node.type === 'CallExpression' ? node.arguments : [];
    if (node.type !== 'CallExpression' || first?.type !== 'StringLiteral') continue;
    if (node.callee.type === 'Import') add(first.value, 'dynamic', node, ['default']);
    else if (nameOf(node.callee) === 'require') add(first.value, 'require', node);
  }

  for (const call of body.flatMap(topLevelCalls)) {
    const isPure = call.leadingComments?.some(({ value }) => /[#@]__PURE__/.test(value));
    const request = call.arguments.map((one) => requests.get(nameOf(one))).find(Boolean);
    if (request && !isPure) facts.pins.push({ kind: 'call', request, place: placeOf(call) });
  }
}

function topLevelCalls(statement: Statement): Extract<Node, { type: 'CallExpression' }>[] {
  const node = 'declaration' in statement ? statement.declaration : statement;
  const values =
    node?.type === 'VariableDeclaration' ? node.declarations.map(({ init }) => init) : [node];
  return values.flatMap((value) => {
    const bare = value?.type === 'TSAsExpression' ? value.expression : value;
    return bare?.type === 'CallExpression' ? bare : [];
  });
}

function exportedNames(node: Statement): string[] {
  if (node.type === 'ExportDefaultDeclaration') return ['default'];
  if (node.type !== 'ExportNamedDeclaration') return [];
  const { declaration, specifiers } = node;
  const declared =
    declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration ?? {}];
  return [
    ...specifiers.map(({ exported }) => nameOf(exported)),
    ...declared.flatMap((one) => ('id' in one && one.id ? nameOf(one.id) : [])),
  ];
}
