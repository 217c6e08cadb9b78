import { closedObject, flag, type Severity, severity } from '../diagnostics/schema';

export interface ClsOptions {
  /**
   * The attribute that takes module classes.
   * @default 'cls'
   * @example { attrName: 'm' } // <p m="card" :m="{ open }">
   */
  attrName?: string;
  /**
   * Treat Pug's `.name` as a module class. `class="name"` stays global.
   * @default false
   * @example { pugClassLiterals: true } // p.card
   */
  pugClassLiterals?: boolean;
  /**
   * How to report a literal name that the module does not define.
   * @default 'warning'
   * @example { unknownClass: 'error' }
   */
  unknownClass?: Severity;
  /**
   * How to report a class of a `<style module>` block that nothing uses.
   * @default 'off'
   * @example { unusedClass: 'warning' }
   */
  unusedClass?: Severity;
  /**
   * In production on native CSS, compile a literal name to its final class instead of `$style.name`.
   * A component that inherits the template, as by `extends`, then cannot restyle those classes.
   * @default false
   * @example { literals: true } // cls="card" becomes class="a1B2c3D4"
   */
  literals?: boolean;
}

export function resolveCls(options: ClsOptions): Required<ClsOptions> {
  const { attrName = 'cls', pugClassLiterals = false, unknownClass = 'warning' } = options;
  const { unusedClass = 'off', literals = false } = options;
  return { attrName, pugClassLiterals, unknownClass, unusedClass, literals };
}

export const clsSchema = closedObject({
  attrName: {
    description: 'An attribute name other than "class", without a leading ":".',
    type: 'string',
    pattern: '^(?!class$)[A-Za-z_$][\\w$-]*$',
  },
  pugClassLiterals: flag,
  unknownClass: severity,
  unusedClass: severity,
  literals: flag,
});

/** What the plugin adds to the options for its own loaders. */
export interface ClsLoaderOptions extends ClsOptions {
  /** stylesheet-loader checks the names of an inline block, so sfc-loader need not compile it. */
  isCheckedLater?: boolean;
  /** The extract loader turns css-loader's named exports back into a default export. */
  defaultExport?: boolean;
}
