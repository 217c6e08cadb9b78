import type { Severity } from '../diagnostics/severity';

export interface ClsOptions {
  /**
   * The attribute that takes module classes.
   * @default 'cls'
   */
  attrName?: string;
  /**
   * Treat Pug's `.name` as a module class. `class="name"` stays global.
   * @default false
   */
  pugClassLiterals?: boolean;
  /**
   * How to report a literal name that the module does not define.
   * @default 'warning'
   */
  unknownClass?: Severity;
}

export function resolveCls(options: ClsOptions): Required<ClsOptions> {
  const { attrName = 'cls', pugClassLiterals = false, unknownClass = 'warning' } = options;
  return { attrName, pugClassLiterals, unknownClass };
}
