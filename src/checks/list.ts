// Every check, one to a line. CONTRIBUTING.md says how to add one.
export { bareSelectors } from './bare-selectors';
export { collisions } from './collisions';
export { deadRules } from './dead-rules';
export { duplicates } from './duplicates';
export { layering } from './layering';
export { pollution } from './pollution';
export { uncompiledCls } from './uncompiled-cls';
export { undefinedVariables } from './undefined-variables';
export { unknownBinding } from './unknown-binding';
export { unknownClass } from './unknown-class';
export { unusedClass } from './unused-class';
