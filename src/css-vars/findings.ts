import { blankComments } from '../css/tokens';
import { errorAt, type Finding } from '../diagnostics/finding';
import type { Descriptor, VueCompiler } from '../sfc/descriptor';
import { parseExpression } from '../sfc/expression';
import type { Place, SourceFile } from '../text/source-file';
import { findCalls, normalizeExpression } from './calls';
import { vueBinding, vueCanRead } from './variables';

/** Why a binding cannot work, and what to do. */
export type Obstacle = readonly [reason: string, fix: string];

export const NO_COMPONENT: Obstacle = [
  'no component imports this file from its styles',
  'Import it from a <style> block of the component that has the value, and see that `cssVars.include` and `cssVars.exclude` take that component.',
];

export const LEFT_OUT: Obstacle = [
  '`cssVars.include` or `cssVars.exclude` leaves its component out',
  'Change those options so that they take the component.',
];

export const ADDED_LATE: Obstacle = [
  'it is in no source that the block imports, so a PostCSS plugin or an importer must have added it',
  'Write any v-bind-m() in the block itself, and then its compiled CSS is searched.',
];

export const NOT_BUNDLED: Obstacle = [
  "a custom element's styles keep their `@import`, so this file is not bundled",
  'Load the file with <style src>, or with a preprocessor or postcss-import.',
];

export const searchFailed = (failure: string): Obstacle => [
  `its block could not be compiled for the search (${failure.trim().split('\n', 1)[0]})`,
  "Mend that loader, or use v-bind() in the component's own <style> block.",
];

export const NO_STYLE_LOADERS: Obstacle = [
  'this build has no css-loader or native CSS for the block, so its bindings cannot be found',
  'Keep the style loaders in a server build too; css-loader with `modules: { exportOnlyLocals: true }` emits nothing.',
];

export const misplacedBecause = (reason: string): Obstacle => [
  reason,
  'Bind the whole value of an ordinary property instead.',
];

export function componentObstacle(
  sfc: Descriptor,
  vue: VueCompiler,
  name: string,
): Obstacle | undefined {
  if (vue.major === 2) {
    return [
      `it needs Vue 3, and ${name} is built with Vue 2`,
      "Use v-bind() in the component's own <style> block.",
    ];
  }
  if (sfc.scripts.length === 0) {
    return [`${name} has no script, so Vue binds nothing`, 'Add a <script> that holds the value.'];
  }
  if (sfc.scripts.some(({ src }) => src)) {
    return [
      `${name} has a <script src>, for which Vue binds nothing`,
      "Import the file from an inline script: import c from './c.js'; export default c",
    ];
  }
  return undefined;
}

export function expressionObstacle(expression: string, vue: VueCompiler): Obstacle | undefined {
  const parsed = parseExpression(vue, expression);
  if ('problem' in parsed) {
    return [
      `it is not a valid expression (${parsed.problem})`,
      "Write a JavaScript expression, in quotes unless it is a plain name: v-bind-m('theme.color').",
    ];
  }
  if (vueCanRead(vueBinding(expression))) return undefined;
  return [
    'Vue cannot read its comment, or its unpaired quote or parenthesis',
    'Move the expression into a computed property, and bind that.',
  ];
}

export function bindingFinding(
  expression: string,
  [reason, fix]: Obstacle,
  sources: SourceFile[],
  otherwise?: Place,
): Finding {
  const { place, plain } = locateBinding(expression, sources, otherwise);
  return errorAt(
    place,
    `\`v-bind${plain ? '' : '-m'}(${expression})\` cannot work: ${reason}`,
    fix,
  );
}

/**
 * Finds the place of a binding in its sources. For one that a mixin builds, as
 * `v-bind-m(#{$name})`, it is the first call that holds a preprocessor's variable.
 */
export function locateBinding(
  expression: string,
  sources: SourceFile[],
  otherwise = sources[0]!.at(0),
): { place: Place; plain: boolean } {
  const calls = sources.flatMap((source) =>
    findCalls(blankComments(source.text, !source.path.endsWith('.css'))).map((call) => ({
      place: source.at(call.start),
      plain: call.plain,
      written: call.expression ?? '',
    })),
  );
  return (
    calls.find(({ written }) => normalizeExpression(written) === normalizeExpression(expression)) ??
    calls.find(({ written }) => /[$@{]/.test(written)) ??
    calls.find(({ written }) => !written) ?? { place: otherwise, plain: false }
  );
}
