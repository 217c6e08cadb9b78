// No loader or bundler tells a plugin which class names it generated for a CSS Module, so the report
// reads them from the JavaScript that exports the class map. If that code changes its shape, the
// report only loses the search by generated name. The shapes are those of `getExportCode` in
// https://github.com/webpack/css-loader/blob/main/src/utils.js and of `makeResult` in
// https://github.com/webpack/mini-css-extract-plugin/blob/main/src/loader.js
// Guarded by: test/plugins/report/search.test.ts

/** The start of a string, up to its first space. The classes that it `composes` follow that space. */
const FIRST_CLASS = /["`]((?:[^\s"`$\\]|\\.)+)/.source;
/** `"title": "title_x7Fq2"` */
const PROPERTY = new RegExp(`"([^"\\s]+)": ?${FIRST_CLASS}`, 'g');
/** `export var title = "title_x7Fq2"`, or `var _1 = "title_x7Fq2"` for a later `_1 as "title"`. */
const VARIABLE = new RegExp(`(export )?(?:var|const) (\\S+) = ${FIRST_CLASS}`, 'g');
const ALIAS = /(\w+) as "([^"]+)"/g;

/** Returns pairs such as `['title', 'title_x7Fq2']`. A module that exports no class map gives none. */
export function readExportedClasses(code: string): [key: string, generated: string][] {
  // Search only after `// Exports`: the CSS before that could contain text that matches.
  const exports = code.slice(Math.max(code.lastIndexOf('// Exports\n'), 0));
  const aliases = new Map([...exports.matchAll(ALIAS)].map(([, variable, key]) => [variable, key]));
  const pairs = [
    ...[...exports.matchAll(PROPERTY)].map(([, key, value]) => [key, value]),
    ...[...exports.matchAll(VARIABLE)].map(([, isExported, variable, value]) => [
      isExported ? variable : aliases.get(variable),
      value,
    ]),
  ];
  return pairs.flatMap(([key, value]) => (key ? [[key, value!.replace(/\\(.)/g, '$1')]] : []));
}
