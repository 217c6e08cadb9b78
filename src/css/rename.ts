import type { AcceptedPlugin, CssSyntaxError, Node, Root } from 'postcss';
import { errorAt, FindingError } from '../diagnostics/finding';
import { requireOwn } from '../files/packages';
import { SourceFile } from '../text/source-file';
import { getOffset, postcss, type Stylesheet } from './stylesheet';

/** What a CSS Module exports, by name. A class's value holds the classes that it composes too. */
export type ClassMap = Record<string, string>;

/** The keys of a CSS Module's class map, or why a Vue component will not get one. */
export type ModuleExports =
  | { keys: string[] }
  | { problem: 'disabled' | 'namedExport' }
  /** The error message for output of css-loader that we cannot read. */
  | { mismatch: string };

interface IcssUtils {
  extractICSS(root: Root): { icssImports: Record<string, ClassMap>; icssExports: ClassMap };
  replaceSymbols(root: Root, values: ClassMap): void;
  replaceValueSymbols(text: string, values: ClassMap): string;
}

type PluginError = Error & Partial<CssSyntaxError> & { postcssNode?: Node };

const plugin = (name: string, options?: object) =>
  requireOwn<(options?: object) => AcceptedPlugin>(`postcss-modules-${name}`)(options);

/**
 * Turns a CSS Module into plain CSS, with the four PostCSS plugins that css-loader uses.
 * `importValues` gives the values of the names that `composes` or `@value` take from a file.
 */
export async function renameLocals(
  sheet: Stylesheet,
  generateName: (local: string) => string,
  importValues: (url: string, names: string[]) => Promise<string[]>,
): Promise<ClassMap> {
  const { root } = sheet;
  const plugins = [
    plugin('values'),
    plugin('local-by-default', { mode: 'local' }),
    plugin('extract-imports'),
    plugin('scope', { generateScopedName: generateName }),
  ];
  try {
    await postcss()(plugins).process(root, { from: sheet.file, map: false });
  } catch (error) {
    const { reason, message, input, postcssNode } = error as PluginError;
    const offset = input
      ? new SourceFile('', sheet.text).offsetAt(input.line, input.column)
      : getOffset(postcssNode ?? root);
    const problem = `invalid CSS Module: ${reason ?? message}`;
    const fix = /compos/.test(problem)
      ? 'Put `composes` in a rule for one class, and name a class that stands above it or say which file it is `from`.'
      : 'Correct the syntax.';
    throw new FindingError(errorAt(sheet.locate(offset), problem, fix));
  }
  sheet.changed = true;

  const icss = requireOwn<IcssUtils>('icss-utils');
  const { icssImports, icssExports } = icss.extractICSS(root);
  const imported = Object.create(null) as ClassMap;
  for (const [url, names] of Object.entries(icssImports)) {
    const values = await importValues(url, Object.values(names));
    for (const [index, alias] of Object.keys(names).entries()) imported[alias] = values[index]!;
  }
  if (Object.keys(imported).length > 0) icss.replaceSymbols(root, imported);
  return Object.fromEntries(
    Object.entries(icssExports).map(([name, value]) => [
      name,
      icss.replaceValueSymbols(value, imported),
    ]),
  );
}
