import type { RuleSetRule } from 'webpack';
import {
  detectPreprocessor,
  isCssLoader,
  isThreadOrCacheLoader,
} from '../../bundler/config/loaders';
import {
  branch,
  hasUseFunction,
  listUses,
  raiseImportLoaders,
  type Use,
  useOptions,
  withOtherOptions,
} from '../../bundler/config/rules';
import { findOwnLoader, type OwnLoaders } from './own-loaders';

/**
 * Has Sass and Less make a source map in the real compile, for map-loader to keep. The loaders
 * after it get a map only if they did before. stylus-loader 8's map lacks the text that it compiled.
 */
export function withRecordedMap(rule: RuleSetRule, own: OwnLoaders): RuleSetRule {
  const { pollution, layering } = own.options;
  const model = own.options.collect?.model;
  const uses = listUses(rule);
  const use =
    (pollution ?? layering ?? model) &&
    !hasUseFunction(rule) &&
    !rule.enforce &&
    addMapLoader(uses, own);
  if (!use) return rule;
  // Make no source map for a scoped or module block, unless every rule's line is needed. Such a
  // block seldom has a finding to locate, and is quick to compile again when it does.
  const tracesAll = model === 'all' || layering?.inlined === 'origin';
  return branch(rule, [
    ...(tracesAll ? [] : [{ resourceQuery: /&(?:scoped|module)=/, use: uses }]),
    { use },
  ]);
}

function addMapLoader(uses: Use[], own: OwnLoaders): Use[] | undefined {
  const index = uses.findIndex(({ loader }) => /sass|less/.test(detectPreprocessor(loader) ?? ''));
  const css = uses.findIndex(({ loader }) => isCssLoader(loader));
  const use = uses[index];
  // Add nothing if css-loader is in another rule, as we could not raise its `importLoaders`.
  if (!use || (css === -1 && !own.native) || findOwnLoader(uses, 'map')) return undefined;
  if (uses.some(({ loader }) => isThreadOrCacheLoader(loader))) return undefined;

  const options = useOptions(use);
  const passesMap = typeof options.sourceMap === 'boolean' ? options.sourceMap : undefined;
  const mapping = withOtherOptions(use, 'map', { ...options, sourceMap: true });
  const edited = uses.toSpliced(index, 1, own.use('map', { passesMap }), mapping);
  const isImported = css !== -1 && Number(useOptions(uses[css]!).importLoaders) >= index - css;
  return isImported ? edited.with(css, raiseImportLoaders(uses[css]!, 1)) : edited;
}
