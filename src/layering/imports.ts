import path from 'node:path';
import type { AtRule, Root } from 'postcss';
import { isLayerStatement, splitLayerNames } from '../css/layers';
import type { Reference } from '../css/references';
import { postcss } from '../css/stylesheet';
import { PACKAGE_ROOT, requestFor } from '../files/paths';
import { pack, PARAM } from '../sfc/query';
import { fullName, type Placement } from './layers';

export interface ImportTarget {
  /** A request for the file that can take a query, which a package's `exports` cannot. */
  url: string;
  /** The layer that the globs in `layering.layers` give the imported file. */
  layer: string | undefined;
}

/** `url` as a path from the importing `file` to `target`, if it is not a path already. */
export function asPath(url: string, file: string, target: string | undefined): string {
  if (!target || /^\.\.?\/|!/.test(url)) return url;
  return urlBetween(file, target) + (/[?#].*/s.exec(url)?.[0] ?? '');
}

const urlBetween = (file: string, target: string) =>
  encodeURI(requestFor(path.dirname(file), target));

/**
 * Passes the layer to an imported file in its query, so that the file wraps its own rules. `@import
 * … layer()` would not do: css-loader lower-cases the name and nests it round a file that has a
 * layer of its own, and vue-style-loader drops it. A file that inherits no layer keeps its request,
 * and so is still emitted once however many files import it.
 */
export function passLayer(
  reference: Reference,
  importer: Placement,
  { url, layer: own }: ImportTarget,
  anonymousName: string,
): string[] {
  const { layer } = reference;
  const named = layer === undefined || layer === own ? [] : [layer || anonymousName];
  const sub = [...importer.sub, ...named];
  const params = [
    ...(own === undefined && importer.base ? [`${PARAM.inherited}=${pack(importer.base)}`] : []),
    ...(sub.length > 0 ? [`${PARAM.subLayer}=${pack(sub)}`] : []),
  ];
  if (params.length === 0 && layer === undefined) return sub;
  const query = params.length > 0 ? (url.includes('?') ? '&' : '?') + params.join('&') : '';
  if (query) reference.url = url + query;
  reference.layer = undefined;
  reference.save();
  return sub;
}

/** Layers an import that the browser will fetch. */
export function layerRemote(
  reference: Reference,
  importer: Placement,
  throughCssLoader: boolean,
  anonymousName: string,
): void {
  if (!fullName(importer)) return;
  const named = reference.layer === undefined ? [] : [reference.layer || anonymousName];
  const layer = fullName({ ...importer, sub: [...importer.sub, ...named] });
  // Smuggle the layer into the URL, as `a.css) layer(name`, so that it prints as `url(a.css)
  // layer(name)`. A real `layer()` would not survive: css-loader 7.1 lower-cases it, style-loader
  // voids the import with a block round it, vue-style-loader drops it, and the extraction plugin
  // puts it at the URL's first `;`.
  // https://github.com/webpack/css-loader/blob/main/src/utils.js
  if (throughCssLoader) reference.url += `) layer(${layer}`;
  reference.layer = throughCssLoader ? undefined : layer;
  reference.save();
}

/**
 * Adds an `@import` of a tiny file that declares the layers `names`, above a stylesheet's other
 * imports. A plain `@layer` statement would come too late, as css-loader emits imports first.
 */
export function declareBeforeImports(
  root: Root,
  first: AtRule,
  names: string[],
  file: string,
): void {
  const source = path.join(PACKAGE_ROOT, 'assets', 'layer-order.css');
  const url = urlBetween(file, source);
  const params = `"${url}?${PARAM.order}=${pack(names)}"`;
  const raws = { before: '', afterName: ' ', between: '' };
  const rule = postcss().atRule({ name: 'import', params, raws, source: first.source });
  rule.parent = root;
  // Insert right after `@charset`, above any comment: one like `webpackIgnore` must stay with its
  // import.
  const index = root.nodes.findIndex(
    (node) => node.type !== 'atrule' || !/^charset$/i.test(node.name),
  );
  root.nodes.splice(index, 0, rule);
}

/** The layers that the statements above an import declare. */
export function layersAbove(root: Root, rule: AtRule): string[] {
  const above = root.nodes.slice(0, root.index(rule));
  return (above.filter(isLayerStatement) as AtRule[]).flatMap(splitLayerNames);
}
