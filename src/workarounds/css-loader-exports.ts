// css-loader has no API for the keys of a class map. Its `getJSON` came only in 7.1, and gets the
// names before `exportLocalsConvention` has changed them. So we read the keys from the code that
// `getExportCode` writes, in the layout of css-loader 5.2 to 7.1.
// https://github.com/webpack/css-loader/blob/main/src/utils.js
// Guarded by: test/loaders/cls/templates.test.ts, test/plugins/workarounds/changed-output.test.ts

const MARKER = 'vuestylekit';

/**
 * A rule to append to the CSS. With CSS Modules on it becomes an export, even in a block with no
 * classes. With them off it stays in the CSS as written.
 */
export const MARKER_RULE = `:export { ${MARKER}: 0 }`;

/** `"card": "a1B2c3",` in the object of the default export. */
const DEFAULT_KEY = /^\t("(?:[^"\\]|\\.)*"): /gm;
/** `export var card =` or `export { _1 as "my-card" }`. */
const NAMED_EXPORT = /^export (?:\{ \w+ as ("(?:[^"\\]|\\.)*") \}|var (\S+) =)/gm;

/** The keys in css-loader's output for CSS that ends in `MARKER_RULE`. Undefined for an unknown layout. */
export function readExportedKeys(
  code: string,
): { keys: string[]; areNamedExports: boolean } | 'disabled' | undefined {
  const exported = code.slice(code.lastIndexOf('// Exports\n'));
  const findKeys = (pattern: RegExp) =>
    [...exported.matchAll(pattern)].map(
      ([, quoted, bare]) => bare ?? (JSON.parse(quoted!) as string),
    );
  const defaultKeys = findKeys(DEFAULT_KEY);
  const keys = [...defaultKeys, ...findKeys(NAMED_EXPORT)];
  if (keys.length === 0) return code.includes(MARKER_RULE) ? 'disabled' : undefined;
  return {
    keys: keys.filter((key) => !key.toLowerCase().includes(MARKER)),
    areNamedExports: defaultKeys.length === 0,
  };
}
