// A template has no public way to a named module block whose name is shadowed by a prop or a
// variable, or is no identifier. Vue 3 keeps the class maps in the component's `__cssModules`.
// Vue 2 has them on the instance, which a template knows as `_self`.
// https://github.com/vuejs/core/blob/main/packages/runtime-core/src/helpers/useCssModule.ts
// Guarded by: test/loaders/cls/templates.test.ts

/** The template expression for the object that holds a component's class maps by name. */
export const writeClassMapHolder = (vueMajor: number): string =>
  vueMajor === 2 ? '_self' : '$.type.__cssModules';
