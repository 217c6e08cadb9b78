import path from 'node:path';
import { type Context, vueOf } from '../../bundler/context';
import { resolveSrc } from '../../bundler/resolve';
import { findBindings } from '../../css-vars/bindings';
import { findCalls, identityOf, mayHaveCalls } from '../../css-vars/calls';
import { bindingFinding, NO_STYLE_LOADERS } from '../../css-vars/findings';
import type { Bound } from '../../css-vars/link';
import { Outline } from '../../css-vars/sources';
import { findReferences, mayHaveReferences } from '../../css/references';
import type { Scope } from '../../css/scope';
import { Stylesheet } from '../../css/stylesheet';
import { type Finding, FindingError } from '../../diagnostics/finding';
import { SourceFile } from '../../files/source-file';
import type { Block } from '../../sfc/descriptor';
import { PARAM, parseQuery, unpack } from '../../sfc/query';
import { readSources } from './entry';
import type { StyleRules } from './features';
import { findBuilt, leaveText } from './handover';
import { findImported, readImported } from './imports';
import { canProbe, type Probe, probeStyle } from './probe';
import { scanBlock } from './scan';

/** A binding in a block's compiled CSS, or in `file` if css-loader imports that from it. */
export interface Found {
  expression: string;
  shared: boolean;
  plain: boolean;
  file?: string;
}

export interface Search extends Pick<Probe, 'failed' | 'tooEarly'> {
  found: Found[];
  /** The block's file, and all that it pulls in. */
  files: string[];
  findings?: Finding[];
}

/** Finds the bindings of a block. It is compiled on the side only if its sources may hold one. */
export async function searchBlock(
  context: Context,
  block: Block,
  index: number,
  rules: StyleRules,
): Promise<Search> {
  const file = block.src ? await resolveSrc(context, block.src) : context.resourcePath;
  if (!file) return { found: [], files: [] };
  const outline = block.src
    ? Outline.ofFile(SourceFile.read(file), block.lang)
    : new Outline(block.content, block.lang);
  const text = outline.source;
  const scan = await scanBlock(context, file, outline, rules.preprocessors);
  const files = [file, ...scan.files];
  const inImports = scan.inImports || (!!block.src && mayHaveCalls(text));
  if (!scan.mayBind && !inImports) return { found: [], files };

  const { compiled, failed, tooEarly } = await compile(context, file, block, index, text, rules);
  if (failed) return { found: [], files, failed };
  if (tooEarly) return { found: boundBefore(context, index), files, tooEarly };
  if (!compiled) {
    const sources = readSources(context, files);
    const call = sources
      .flatMap(({ text }) => findCalls(text))
      .find(({ plain }) => inImports || !plain);
    return {
      found: [],
      files,
      findings: call && [bindingFinding(call.expression ?? '', NO_STYLE_LOADERS, sources)],
    };
  }

  const search = await searchCss(context, new Stylesheet(file, compiled.css), compiled.scope);
  // Vue binds a plain v-bind() in the block's own text by itself.
  const vueBinds = new Set(
    inImports ? [] : findCalls(text).map((call) => identityOf(call.expression ?? '')),
  );
  return {
    found: search.found.filter(
      (one) => one.file || !one.plain || !vueBinds.has(identityOf(one.expression)),
    ),
    files: [...files, ...compiled.dependencies, ...search.files],
    failed: search.failed,
  };
}

/** What the block's request says. If that still holds, Vue parses and keeps one text, not two. */
function boundBefore({ resourceQuery }: Context, index: number): Found[] {
  const query = parseQuery(resourceQuery);
  const bound = query.index === index ? unpack<Bound>(query.get(PARAM.bound)) : undefined;
  return (['own', 'shared'] as const).flatMap((kind) =>
    (bound?.[kind] ?? []).map((expression) => ({
      expression,
      shared: kind === 'shared',
      plain: false,
    })),
  );
}

async function compile(
  context: Context,
  file: string,
  block: Block,
  index: number,
  text: string,
  { cssIsPlain }: StyleRules,
): Promise<Omit<Probe, 'loaders'>> {
  const built = !block.src && findBuilt(context, index, block);
  if (built) return { compiled: built };
  // Only a probe knows the mode of CSS Modules, which decides the names of the block's own bindings.
  const needsMode = block.attrs.module && mayHaveCalls(text);
  const isPlain = cssIsPlain && !block.lang && !block.src && !needsMode;
  if (isPlain || !canProbe(context)) {
    const scope = { scoped: !!block.attrs.scoped, modules: undefined };
    return { compiled: { css: text, scope, dependencies: [] } };
  }
  // Vue 2 takes away a block's indent first.
  if (!block.src && vueOf(context).major === 3) leaveText(context, index, text);
  return probeStyle(context, file, block, index, 'css');
}

/** The bindings in compiled CSS, and in the files that css-loader will import from it. */
async function searchCss(context: Context, entry: Stylesheet, scope: Scope): Promise<Search> {
  const found: Found[] = [];
  // A `src` block that is not scoped is one module for all components, with no id from Vue.
  const hasId = scope.scoped || entry.file === context.resourcePath;
  const sheets = new Map<string | undefined, Stylesheet>([[undefined, entry]]);
  let failed = false;
  for (const [file, sheet] of sheets) {
    if (!mayHaveCalls(sheet.text) && !mayHaveReferences(sheet.text)) continue;
    try {
      const { bindings } = findBindings(
        sheet.root,
        file ? { scoped: false, modules: undefined } : scope,
      );
      for (const { expression, shared, plain } of bindings) {
        found.push({ expression, shared: shared || !hasId, plain, file });
      }
    } catch (error) {
      if (error instanceof FindingError) continue; // The sheet's own module reports it.
      throw error;
    }
    for (const { url, external } of findReferences(sheet.root, true)) {
      if (external) continue;
      const target = await findImported(context, 'css', path.dirname(sheet.file), url);
      // The file may yet come, with a binding in it.
      failed ||= !target;
      if (target && !sheets.has(target)) {
        sheets.set(target, new Stylesheet(target, readImported(context, target).text));
      }
    }
  }
  return { found, files: [...sheets.values()].map(({ file }) => file), failed };
}
