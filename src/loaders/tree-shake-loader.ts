import type { Statement } from '@babel/types';
import { reportSideFailure } from '../bundler/facts';
import { editSource } from '../bundler/output/chunks';
import { type Context, getVueCompiler } from '../bundler/request/context';
import { readResource } from '../bundler/request/files';
import type { SourceMap } from '../css/stylesheet';
import { inlineHelper, shakeAssembly, shakeScript, shakeTemplate } from '../library/tree-shake';
import { parseQuery } from '../sfc/query';
import { applyEdits } from '../text/edits';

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
  if (block && map) {
    const { SourceMapSource } = this._compiler!.webpack.sources;
    const source = new SourceMapSource(code, 'script', map);
    const edited = editSource(this._compilation!, source, shakeScript(body));
    return this.callback(null, String(edited.source()), edited.map() ?? undefined);
  }
  if (block) return this.callback(null, applyEdits(code, shakeScript(body)));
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
