import type { Statement } from '@babel/types';
import type * as MagicString from 'magic-string';
import { type Context, getVueCompiler } from '../bundler/context';
import { reportSideFailure } from '../bundler/facts';
import { readResource } from '../bundler/files';
import type { SourceMap } from '../css/stylesheet';
import { applyEdits, type Edit } from '../files/edits';
import { requireOwn } from '../files/packages';
import { inlineHelper, shakeAssembly, shakeScript, shakeTemplate } from '../library/tree-shake';
import { parseQuery } from '../sfc/query';

const SCRIPT = /export\s+default\b/;
const ASSEMBLY = /\nexport default (?:__exports__|component\.exports)$/;

/** Runs last on the JS of an SFC. It runs twice on a block, and finds nothing to do the second time. */
export default function treeShakeLoader(this: Context, code: string, map?: SourceMap): void {
  const { block } = parseQuery(this.resourceQuery);
  const shakes = this.query !== '?helper-only';
  if (block && !shakes) return this.callback(null, code, map);
  if (block === 'template') return this.callback(null, shakeTemplate(code), map);

  const body = (block ? SCRIPT : ASSEMBLY).test(code) && parse(this, code);
  if (!body) return this.callback(null, code, map);
  if (block) {
    const edits = shakeScript(body);
    return this.callback(null, applyEdits(code, edits), map && shiftMap(code, edits, map));
  }
  // Hot update needs the component's variables where vue-loader put them.
  const wraps = shakes && !code.includes('module.hot');
  const edits = [...inlineHelper(body), ...(wraps ? shakeAssembly(code, body) : [])];
  this.callback(null, applyEdits(code, edits));
}

function parse(context: Context, code: string): Statement[] | undefined {
  try {
    const options = { sourceType: 'module', attachComment: false } as const;
    return getVueCompiler(context).parseScript(code, options).program.body;
  } catch (error) {
    const loss =
      'a consumer cannot drop this component, as its compiled script is not plain JavaScript';
    reportSideFailure(context, readResource(context).at(0), loss, error);
    return undefined;
  }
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
