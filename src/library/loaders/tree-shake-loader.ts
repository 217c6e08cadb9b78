import type { Statement } from '@babel/types';
import { reportSideFailure } from '../../bundler/facts';
import { editSource } from '../../bundler/output/chunks';
import { type Context, getVueCompiler } from '../../bundler/request/context';
import { readResource } from '../../bundler/request/files';
import type { SourceMap } from '../../css/stylesheet';
import { parseQuery } from '../../sfc/query';
import { applyEdits } from '../../text/edits';
import { getCompilation, getCompiler } from '../../workarounds/bundlers-loader-context';
import { annotateScriptBlock } from '../tree-shaking/script-block';
import {
  inlineHelper,
  isComponentModule,
  annotateComponentModule,
  removeStrippedMark,
} from '../workarounds/vue-loader-component-module';

const HAS_DEFAULT_EXPORT = /export\s+default\b/;

/**
 * Marks the compiled JavaScript of an SFC as pure. Vue's rules run it twice on a block, and the
 * second run changes nothing.
 */
export default function treeShakeLoader(this: Context, code: string, map?: SourceMap): void {
  const { block } = parseQuery(this.resourceQuery);
  const shakes = this.query !== '?helper-only';
  if (block && !shakes) return this.callback(null, code, map);
  if (block === 'template') return this.callback(null, removeStrippedMark(code), map);

  const hasComponent = block ? HAS_DEFAULT_EXPORT.test(code) : isComponentModule(this, code);
  const body = hasComponent && parse(this, code);
  if (!body) return this.callback(null, code, map);
  if (block && map) {
    const { SourceMapSource } = getCompiler(this)!.webpack.sources;
    const source = new SourceMapSource(code, 'script', map);
    const edited = editSource(getCompilation(this)!, source, annotateScriptBlock(body));
    return this.callback(null, String(edited.source()), edited.map() ?? undefined);
  }
  if (block) return this.callback(null, applyEdits(code, annotateScriptBlock(body)));
  // Do not wrap a module that has hot-update code, which needs the component's variables at the top
  // level.
  const wraps = shakes && !code.includes('module.hot');
  const edits = [...inlineHelper(body), ...(wraps ? annotateComponentModule(code, body) : [])];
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
