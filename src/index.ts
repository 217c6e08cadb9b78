export { transformSfc } from './integrations/transform';
export { VueStyleKitPlugin } from './plugins/vue-style-kit-plugin';

export type { ChecksOptions } from './checks/options';
export type { ClsOptions } from './cls/options';
export type { CssVarsOptions } from './css-vars/options';
export type { Severity } from './diagnostics/schema';
export type { Pattern } from './files/patterns';
export type { TransformOptions } from './integrations/transform';
export type { LayerChange } from './layering/inspect/types';
export type { Layer, LayeringOptions } from './layering/options';
export type { LibraryOptions, Specifier } from './library/options';
export type { Options } from './options';
export type { PollutionOptions } from './pollution/options';
