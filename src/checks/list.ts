// Every check, one to a line. CONTRIBUTING.md says how to add one.
export { bareSelectors } from './bare-selectors';
export { collisions } from './collisions';
export { deadRules } from './dead-rules';
export { duplicates } from './duplicates';
export { layering } from './layering';
export { pollution } from './pollution';
export { scopedPitfalls } from './scoped-pitfalls';
export { uncompiledCls } from './uncompiled-cls';
export { undefinedVariables } from './undefined-variables';
export { unknownBinding } from './unknown-binding';
export { unknownClass } from './unknown-class';
export { unusedClass } from './unused-class';
export { unusedSelectors } from './unused-selectors';
