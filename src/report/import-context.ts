import type { Condition, SheetModel } from '../css/model';
import { findReferences, splitConditions } from '../css/references';
import { postcss } from '../css/stylesheet';
import { formatLocation } from '../diagnostics/finding';

/** What `@import './a.css' layer(x) print` says about every rule of that file. */
export interface ImportContext {
  layer?: string;
  conditions: Condition[];
}

/**
 * Returns the context of each imported file. The bundler compiles that file as a module of its own,
 * whose CSS shows neither the layer nor the media query. Pass `isLayerKnown` with `layering`, which
 * has already given each file the layer of its import.
 */
export function readImportContexts(
  sheets: SheetModel[],
  isLayerKnown: boolean,
): Map<string, ImportContext> {
  const contexts = new Map<string, ImportContext>();
  // `sheets` has each file before its importer. Go backwards, so that an importer's context is
  // known before that of the files it imports.
  for (const { file, atRules, imports } of sheets.toReversed()) {
    const targets = new Map(imports.map(({ at, target }) => [formatLocation(at), target]));
    for (const { name, params, at } of atRules) {
      const target = name === 'import' && targets.get(formatLocation(at));
      const root = target && postcss().root({ nodes: [postcss().atRule({ name, params })] });
      const [reference] = root ? findReferences(root, false) : [];
      if (!target || !reference) continue;
      const { media, supports } = splitConditions(reference);
      const outer = contexts.get(file);
      const layer = isLayerKnown
        ? undefined
        : reference.layer === ''
          ? '(anonymous)'
          : reference.layer;
      contexts.set(target, {
        layer: [outer?.layer, layer].filter(Boolean).join('.'),
        conditions: [
          ...(outer?.conditions ?? []),
          ...(supports ? [{ name: 'supports', params: `(${supports})` }] : []),
          ...(media ? [{ name: 'media', params: media }] : []),
        ],
      });
    }
  }
  return contexts;
}
