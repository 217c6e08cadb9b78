import { closedObject, flag, type Severity, severity } from '../diagnostics/schema';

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
  /**
   * How to report a class of a `<style module>` block that nothing uses.
   * @default 'off'
   */
  unusedClass?: Severity;
}

export function resolveCls(options: ClsOptions): Required<ClsOptions> {
  const { attrName = 'cls', pugClassLiterals = false, unknownClass = 'warning' } = options;
  return { attrName, pugClassLiterals, unknownClass, unusedClass: options.unusedClass ?? 'off' };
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
});

/** What the plugin adds to the options for its own loaders. */
export interface ClsLoaderOptions extends ClsOptions {
  /** stylesheet-loader checks the names of an inline block, so sfc-loader need not compile it. */
  isCheckedLater?: boolean;
  /** A literal name compiles to its final class string, where the block is on native CSS. */
  inlinesNames?: boolean;
  /** The extract loader turns css-loader's named exports back into a default export. */
  defaultExport?: boolean;
}
