import type { AtRule, ChildNode, Root } from 'postcss';
import type ValueParser from 'postcss-value-parser';
import { requireOwn } from '../files/packages';

/** A place where a stylesheet names another: `@import`, or `from` in CSS Modules. */
export interface Reference {
  url: string;
  /** The bundler leaves the import to the browser, as it is remote or marked `webpackIgnore`. */
  external: boolean;
  /** Set for an `@import`. */
  rule?: AtRule;
  /** The import's own layer; empty for an anonymous one. */
  layer?: string;
  /** What follows the layer: `supports()` and media queries. */
  conditions: string;
  /** Writes an edited `url`, `layer` or `conditions` back into the stylesheet's syntax tree. */
  save(): void;
}

export const mayHaveReferences = (css: string): boolean =>
  /[@:]import|composes|compose-with|@value/i.test(css);

/** Whether a comment tells the bundler to leave the address after it alone. */
const isIgnoreComment = (text = ''): boolean => /webpackIgnore:\s*true/.test(text);

/** The `webpackIgnore` comment above a declaration or an `@import`, where css-loader reads it too. */
export function findIgnoreComment(node: ChildNode): string | undefined {
  const comment = node.prev();
  return comment?.type === 'comment' && isIgnoreComment(comment.text)
    ? comment.toString()
    : undefined;
}

/** An address that the browser fetches and the bundler leaves alone. */
export const isRemote = (url: string): boolean => /^(?:\/\/|#|(?!file:)[a-z][\w+.-]+:)/i.test(url);

/** Splits an import's conditions into `supports()` and the media query, as css-loader does. */
export function splitConditions({ conditions }: Reference): { supports?: string; media?: string } {
  const valueParser = requireOwn<typeof ValueParser>('postcss-value-parser');
  const { nodes } = valueParser(conditions.toLowerCase());
  const stringify = (list: ValueParser.Node[]) => valueParser.stringify(list).trim() || undefined;
  const [first, ...rest] = nodes;
  return first?.type === 'function' && first.value === 'supports'
    ? { supports: stringify(first.nodes), media: stringify(rest) }
    : { media: stringify(nodes) };
}

const quote = (text: string) =>
  `"${text.replace(/(\\.)|"/gs, (_, kept?: string) => kept ?? '\\"')}"`;

export function findReferences(root: Root, cssModules: boolean): Reference[] {
  const imports = root.nodes.flatMap((node) =>
    node.type === 'atrule' && /^import$/i.test(node.name) ? (parseImport(node) ?? []) : [],
  );
  return cssModules ? [...imports, ...findModuleReferences(root)] : imports;
}

function parseImport(rule: AtRule): Reference | undefined {
  const { params } = rule;
  const valueParser = requireOwn<typeof ValueParser>('postcss-value-parser');
  const isBlank = ({ type }: ValueParser.Node) => type === 'space' || type === 'comment';
  // Lower-case `URL(` first, as postcss-value-parser 4.2 reads an unquoted address whole only after
  // `url(`.
  // https://github.com/TrySound/postcss-value-parser/blob/master/lib/parse.js
  const [target, next] = valueParser(params.replace(/^url\(/i, 'url(')).nodes.filter(
    (node) => !isBlank(node),
  );
  const isUrl = target?.type === 'function' && target.value === 'url';
  const url = isUrl ? target.nodes[0]?.value : target?.type === 'string' && target.value;
  if (!target || !url || rule.nodes) return undefined;

  const layer = next && /^layer$/i.test(next.value) ? next : undefined;
  const reference: Reference = {
    url: url.trim(),
    external:
      isRemote(url.trim()) || isIgnoreComment(findIgnoreComment(rule) ?? rule.raws.afterName),
    rule,
    layer: layer && (layer.type === 'function' ? valueParser.stringify(layer.nodes).trim() : ''),
    conditions: params.slice((layer ?? target).sourceEndIndex).trim(),
    save() {
      const { url, layer, conditions } = reference;
      const inLayer = layer === undefined ? '' : layer ? `layer(${layer})` : 'layer';
      rule.params = [quote(url), inLayer, conditions].filter(Boolean).join(' ');
    },
  };
  return reference;
}

function findModuleReferences(root: Root): Reference[] {
  const references: Reference[] = [];
  // `@value colors: './colors.css'` lets later rules say `from colors`.
  const aliases = new Map<string, string>();

  const collect = (text: string, pattern: RegExp, write: (text: string) => void) => {
    // `split` gives pieces in threes: other text, the words before a target, and the target.
    const pieces = text.split(pattern);
    for (let index = 2; index < pieces.length; index += 3) {
      const target = aliases.get(pieces[index]!) ?? pieces[index]!;
      if (!/^["']/.test(target)) continue;
      const reference: Reference = {
        url: target.slice(1, -1),
        external: false,
        conditions: '',
        save() {
          pieces[index] = quote(reference.url);
          write(pieces.join(''));
        },
      };
      references.push(reference);
    }
  };

  const from = /(\sfrom\s+)("[^"]*"|'[^']*'|[\w-]+)/;
  root.walk((node) => {
    if (node.type === 'atrule' && /^value$/i.test(node.name)) {
      const [, name, file] = /^([\w-]+)[:\s]\s*("[^"]*"|'[^']*')$/.exec(node.params) ?? [];
      if (name && file) aliases.set(name, file);
      else collect(node.params, from, (text) => (node.params = text));
    } else if (node.type === 'decl' && /^compose(?:s|-with)$/i.test(node.prop)) {
      collect(node.value, from, (text) => (node.value = text));
    } else if (node.type === 'rule' && node.selector.startsWith(':import(')) {
      collect(node.selector, /(:import\()("[^"]*"|'[^']*')/, (text) => (node.selector = text));
    }
  });
  return references;
}
