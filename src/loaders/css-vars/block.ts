import { getStyleRules } from '../../bundler/config/style-rules';
import { canProbe, IN_OLD_WORKER, type Probe, probeStyle } from '../../bundler/probe/request';
import { type Context, getVueCompiler } from '../../bundler/request/context';
import { loadFile, readSources } from '../../bundler/request/files';
import { createResolver, walkSourceImports } from '../../bundler/request/imports';
import { resolveSrc } from '../../bundler/request/resolve';
import { StyleSource, walkImports } from '../../css/imports';
import type { Scope } from '../../css/model';
import { Stylesheet } from '../../css/stylesheet';
import { findBindings } from '../../css-vars/bindings';
import {
  findCalls,
  mayHaveCalls,
  mentionsBinding,
  normalizeExpression,
} from '../../css-vars/calls';
import { bindingFinding, NO_STYLE_LOADERS } from '../../css-vars/findings';
import { type Finding, FindingError } from '../../diagnostics/finding';
import type { Block } from '../../sfc/descriptor';

/**
 * A binding that a style block compiles to. `file` is set if it lies in a file that css-loader
 * imports.
 */
export interface FoundBinding {
  expression: string;
  shared: boolean;
  plain: boolean;
  file?: string;
}

export interface BlockBindings {
  found: FoundBinding[];
  /** The block's file, and all that it pulls in. */
  files: string[];
  findings?: Finding[];
  /** Why the block could not be compiled. */
  failure?: string;
  /** Whether a file was missing or broken, so that the search may have missed bindings. */
  incomplete?: boolean;
}

/**
 * Finds the bindings of a style block. If the block or its imports mention one, the user's loaders
 * compile the block in a side request, and the resulting CSS is searched.
 */
export async function findBlockBindings(
  context: Context,
  block: Block,
  index: number,
): Promise<BlockBindings> {
  const file = block.src ? await resolveSrc(context, block.src) : context.resourcePath;
  if (!file) return { found: [], files: [], incomplete: true };
  const own = block.src
    ? StyleSource.fromFile(await loadFile(context, file), block.lang)
    : new StyleSource(file, block.content, block.lang);
  const { text } = own;
  const { added, imported, edges } = await walkSourceImports(context, own);
  const files = [file, ...imported.map(({ file }) => file)];
  const inImports =
    [...added, ...imported].some((source) => mentionsBinding(source)) ||
    (!!block.src && mayHaveCalls(text));
  const isUnsure =
    getStyleRules(context).langsWithUnknownLoaders.includes(own.lang) ||
    edges.some(({ target }) => !target);
  if (!inImports && !isUnsure && !mentionsBinding(own, true)) return { found: [], files };

  const { compiled, failure }: Partial<Probe> = canProbe(context)
    ? await probeStyle(context, { file, block, index }, 'css')
    : { failure: IN_OLD_WORKER };
  if (failure) return { found: [], files, failure, incomplete: true };
  if (!compiled) {
    const texts = readSources(context, files);
    const call = texts
      .flatMap(({ text }) => findCalls(text))
      .find(({ plain }) => inImports || !plain);
    return {
      found: [],
      files,
      findings: call && [bindingFinding(call.expression ?? '', NO_STYLE_LOADERS, texts)],
    };
  }

  const search = await findCssBindings(context, file, compiled);
  // Leave out each `v-bind()` in the block's own text, which Vue binds by itself.
  const isLeftToVue = !inImports || (!block.src && getVueCompiler(context).major === 2);
  const vueBinds = new Set(
    isLeftToVue ? findCalls(text).map((call) => normalizeExpression(call.expression ?? '')) : [],
  );
  return {
    ...search,
    found: search.found.filter(
      (binding) =>
        binding.file || !binding.plain || !vueBinds.has(normalizeExpression(binding.expression)),
    ),
    files: [...files, ...compiled.dependencies, ...search.files],
  };
}

/** The bindings in the compiled CSS of `entry`, and in the files that are imported from that. */
async function findCssBindings(
  context: Context,
  entry: string,
  { css, scope, isNative }: NonNullable<Probe['compiled']>,
): Promise<BlockBindings> {
  const found: FoundBinding[] = [];
  // An unscoped `<style src>` is one module for all components, so it cannot use Vue's variable
  // names.
  const hasId = scope.scoped || entry === context.resourcePath;
  let isBroken = false;
  const search = (sheet: Stylesheet, scope: Scope, file?: string) => {
    try {
      const bindings = mayHaveCalls(sheet.text) ? findBindings(sheet.root, scope).bindings : [];
      for (const { expression, shared, plain } of bindings) {
        found.push({ expression, shared: shared || !hasId, plain, file });
      }
      return StyleSource.fromSheet(sheet, true);
    } catch (error) {
      if (!(error instanceof FindingError)) throw error;
      // Only note the syntax error here. The stylesheet's own module will report it.
      isBroken = true;
      return new StyleSource(sheet.file, '');
    }
  };
  const { imported, edges } = await walkImports([search(new Stylesheet(entry, css), scope)], {
    resolve: createResolver(context, { isNative }).resolve,
    async read(file) {
      const { text } = await loadFile(context, file);
      return search(new Stylesheet(file, text), { scoped: false, modules: undefined }, file);
    },
  });
  return {
    found,
    files: [entry, ...imported.map(({ file }) => file)],
    incomplete: isBroken || edges.some(({ target }) => !target),
  };
}
