import { scriptOf } from '../../bundler/chunks';
import { annotationKeepers } from '../../bundler/hosts';
import { ownLoader } from '../../bundler/loaders';
import { PREFIX } from '../../diagnostics/finding';
import { inNodeModules } from '../../files/paths';
import { findManifest } from '../../library/side-effects';
import { countComponents, countPureCalls, exportsThroughObject } from '../../library/tree-shake';
import { addDiagnostic } from '../diagnostics';
import { NAME } from '../name';
import type { Library } from './context';
import { textOf } from './files';

/** The `sideEffects` field describes the published files, but the bundler applies it to the sources. */
export function keepOwnStyles({ compiler }: Library): void {
  const { directory, sideEffects = true } = findManifest(compiler.context) ?? {};
  compiler.hooks.afterPlugins.tap(NAME, () => {
    const { module } = compiler.options;
    const isOwn = (file: string) =>
      file.startsWith(directory!) && !inNodeModules(file.slice(directory!.length));
    module.rules = [
      ...module.rules,
      { resourceQuery: /[?&]vue&type=style/, sideEffects: true },
      // Scripts too: one that is passed over takes its imports of CSS with it.
      ...(sideEffects === true ? [] : [{ resource: isOwn, sideEffects: true }]),
    ];
  });
}

const STRIPPED =
  `${PREFIX} The minifier removed the /*#__PURE__*/ annotations, so a consumer who imports one component gets them all.\n\n` +
  "Give Terser `format: { preserve_annotations: true }`, or SWC `compress: { defaults: false }` and `format: { comments: 'some', preserveAnnotations: true }`. " +
  'Or leave `optimization.minimizer` unset.';

const PINNED =
  `${PREFIX} The bundler exports the components through one object, so a consumer who imports one gets them all.\n\n` +
  'Leave `optimization.concatenateModules` on and use a recent webpack, or give each component an entry of its own.';

/** Annotates each component as pure, and sees that the annotations reach the output. */
export function applyShaking({ compiler }: Library): void {
  const { module, optimization } = compiler.options;
  compiler.hooks.afterPlugins.tap(NAME, () => {
    const use = [{ loader: ownLoader('tree-shake') }];
    const oneOf = [
      { resourceQuery: /[?&]vue&type=(?:script|template)/, use },
      { test: /\.vue$/, resourceQuery: { not: /[?&]vue&type=/ }, use },
    ];
    module.rules = [
      ...module.rules,
      { oneOf: oneOf.map((rule) => ({ ...rule, enforce: 'post' as const })) },
    ];
  });

  const defaults = annotationKeepers(compiler);
  if (defaults) {
    optimization.minimizer = (optimization.minimizer ?? ['...']).flatMap((one) =>
      one === '...' ? defaults : [one],
    );
  }

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
    let components: (readonly [name: string, count: number])[] = [];
    compilation.hooks.processAssets.tap({ name: NAME, stage: stage - 1 }, () => {
      const scripts = [...compilation.chunks].flatMap((chunk) => scriptOf(chunk) ?? []);
      components = scripts.map((name) => [name, countComponents(textOf(compilation, name))]);
      const isPinned =
        compiler.options.mode === 'production' &&
        components.some(
          ([name, count]) => count > 1 && exportsThroughObject(textOf(compilation, name)),
        );
      if (isPinned) addDiagnostic(compilation, { severity: 'warning', text: PINNED });
    });
    compilation.hooks.processAssets.tap({ name: NAME, stage: stage + 1 }, () => {
      // With one component to a file there is nothing to drop.
      const isStripped = components.some(
        ([name, count]) =>
          count > 1 &&
          compilation.getAsset(name) &&
          countPureCalls(textOf(compilation, name)) < count,
      );
      if (isStripped) addDiagnostic(compilation, { severity: 'warning', text: STRIPPED });
    });
  });
}
