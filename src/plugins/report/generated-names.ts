import type { Compilation, Module } from 'webpack';
import { getResource, isCssModule, withInnerModules } from '../../bundler/output/chunks';
import type { SheetModel } from '../../css/model';
import { postcss } from '../../css/stylesheet';
import { relativePath } from '../../files/paths';
import { listSimpleSelectors } from '../../report/simple-selectors';
import { PARAM } from '../../sfc/query';
import { groupBy, once } from '../../utils/collections';
import { readExportedClasses } from '../../workarounds/css-loader-class-maps';

type NamePair = [written: string, generated: string];

/**
 * Returns a function that gives the names which the browser shows for a CSS Module, such as
 * `{ title: 'title_x7Fq2' }`. They are read from the build's modules, so any naming scheme works.
 */
export function createGeneratedNameReader(compilation: Compilation) {
  const { context } = compilation.compiler;
  const getModules = once(() =>
    groupBy([...compilation.modules].flatMap(withInnerModules), (module) => {
      const [file = '', query] = getResource(module).split(/(\?.*)/s);
      return toKey(relativePath(context, file), query);
    }),
  );
  return (sheet: SheetModel): Record<string, string> | undefined => {
    if (!sheet.scope.modules) return undefined;
    const pairs = (getModules().get(toKey(sheet.file, sheet.query)) ?? []).flatMap((module) =>
      isCssModule(module)
        ? compareWithGeneratedCss(compilation, module)
        : readExportedClasses(readSource(module)),
    );
    const exact = new Map(pairs);
    // Also match without case and dashes: `exportLocalsConvention` may export `.my-title` only as
    // `myTitle`.
    const loose = new Map(pairs.map(([key, generated]) => [ignoreConvention(key), generated]));
    return Object.fromEntries(
      listWrittenNames(sheet).flatMap((name) => {
        const generated = exact.get(name) ?? loose.get(ignoreConvention(name));
        return generated ? [[name, generated]] : [];
      }),
    );
  };
}

/** A key that all modules of one style block share: the file and the query's `index`. */
function toKey(file: string, query = ''): string {
  const params = new URLSearchParams(query);
  // Ignore our extra compile of a block (a probe): a `localIdentName` function may have given it
  // other class names than the page has.
  return params.has(PARAM.probe) ? '' : `${file} ${params.get('index')}`;
}

const ignoreConvention = (name: string) => name.replace(/[-_]/g, '').toLowerCase();

const readSource = (module: Module) => module.originalSource?.()?.source().toString() ?? '';

/** The classes and ids of a selector, without their `.` and `#`. */
const listNames = (selector: string) =>
  listSimpleSelectors(selector).flatMap((simple) => (/^[.#]/.test(simple) ? simple.slice(1) : []));

const listWrittenNames = ({ rules, atRules }: SheetModel) => [
  ...rules.flatMap(({ selectors }) => selectors.flatMap(({ text }) => listNames(text))),
  ...atRules.flatMap(({ name, params }) => (name.endsWith('keyframes') ? params : [])),
];

/**
 * Pairs the written and generated class names of a `*.module.css` file on native CSS. The bundler
 * keeps the selectors in order, so the names of its input and output are matched by position.
 */
function compareWithGeneratedCss(compilation: Compilation, module: Module): NamePair[] {
  const listNamesIn = (css: string) => {
    const names: string[] = [];
    postcss()
      .parse(css, { map: { prev: false } })
      .walkRules(({ selector }) => void names.push(...listNames(selector)));
    return names;
  };
  try {
    const [chunk] = compilation.chunkGraph.getModuleChunks(module);
    const runtime = typeof chunk!.runtime === 'string' ? chunk!.runtime : [...chunk!.runtime!][0];
    const css = compilation.codeGenerationResults!.get(module, runtime).sources.get('css');
    const written = listNamesIn(readSource(module));
    const generated = listNamesIn(css?.source().toString() ?? '');
    if (written.length !== generated.length) return [];
    return written
      .map((name, index): NamePair => [name, generated[index]!])
      .filter(([before, after]) => before !== after);
  } catch {
    return []; // The module is in no chunk or did not compile, so the browser shows none of it.
  }
}
