/** How far the selectors of a stylesheet reach. */
export interface Scope {
  /** Vue adds its component's attribute to each selector. */
  scoped: boolean;
  /** What a bare class name is to CSS Modules, if they are on. */
  modules: 'local' | 'global' | undefined;
}

/** The keys of a CSS Module's class map, or why a Vue component will not get one. */
export type ModuleExports = { keys: string[] } | { problem: 'disabled' | 'namedExport' };
