import type * as MagicString from 'magic-string';
import { type Context, vueOf } from '../bundler/context';
import type { SourceMap } from '../css/stylesheet';
import { applyEdits, type Edit } from '../files/edits';
import { requireOwn } from '../files/packages';
import { inlineHelper, shakeAssembly, shakeScript, shakeTemplate } from '../library/tree-shake';
import { parseQuery } from '../sfc/query';

/** Runs last on the JS of an SFC. It runs twice on a block, and finds nothing to do the second time. */
export default function treeShakeLoader(this: Context, code: string, map?: SourceMap): void {
  const { block } = parseQuery(this.resourceQuery);
  // Hot update needs the component's variables where vue-loader put them.
  const shakes =
    this.query !== '?helper-only' && (block !== undefined || !code.includes('module.hot'));
  if (block && !shakes) return this.callback(null, code, map);
  if (block === 'template') return this.callback(null, shakeTemplate(code), map);
  const isAssembly = /\nexport default (?:__exports__|component\.exports)$/.test(code);
  if (block ? !/export\s+default\b/.test(code) : !isAssembly) return this.callback(null, code, map);

  let body;
  try {
    ({ body } = vueOf(this).parseScript(code, {
      sourceType: 'module',
      attachComment: false,
    }).program);
  } catch {
    return this.callback(null, code, map); // The bundler's own parser has the last word on it.
  }
  const edits = block ? shakeScript(body) : shakes ? shakeAssembly(code, body) : inlineHelper(body);
  this.callback(
    null,
    applyEdits(code, edits),
    block && map ? shiftMap(code, edits, map) : undefined,
  );
}

function shiftMap(code: string, edits: Edit[], map: SourceMap): SourceMap {
  const editor = new (requireOwn<typeof MagicString.default>('magic-string'))(code);
  for (const { start, end, text } of edits) {
    if (start === end) editor.appendLeft(start, text);
    else editor.update(start, end, text);
  }
  const remap =
    requireOwn<(maps: object[], load: () => null) => SourceMap>('@jridgewell/remapping');
  const maps = [editor.generateMap({ hires: 'boundary', source: 'script' }), map];
  return { ...remap(maps, () => null) };
}
