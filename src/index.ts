import type { TransformOptions } from './integrations/transform';

export { VueStyleKitPlugin } from './plugins/vue-style-kit-plugin';

export type { ChecksOptions } from './checks/options';
export type { ClsOptions } from './cls/options';
export type { CssVarsOptions } from './css-vars/options';
export type { Severity } from './diagnostics/schema';
export type { Pattern } from './files/patterns';
export type { TransformOptions };
export type { LayerChange } from './layering/inspect/types';
export type { Layer, LayeringOptions } from './layering/options';
export type { LibraryOptions, Specifier } from './library/options';
export type { Options } from './options';
export type { PollutionOptions } from './pollution/options';

/**
 * Compiles the `cls` attributes of an SFC, for a tool other than the bundler. Line numbers stay as
 * they are. The file of a `<template src>` that uses `cls` is inlined, after the last block.
 * @example transformSfc(readFileSync('Card.vue', 'utf8'), 'Card.vue')
 */
export function transformSfc(source: string, filename: string, options?: TransformOptions): string {
  // A build does not call this function, and so need not load its code.
  const { transformSfc } =
    require('./integrations/transform') as typeof import('./integrations/transform');
  return transformSfc(source, filename, options);
}
