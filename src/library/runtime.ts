/** Stands for the path from the runtime's file to the output folder, which is known only later. */
export const OUTPUT_ROOT = '__vue_style_kit_root__';

/** Through `globalThis`, as the bundler's code declares a `var document` of its own. */
const NO_BROWSER = '!globalThis.document && !globalThis.importScripts';

/** The automatic public path throws where there is no script to take it from. */
export const tolerateNode = (code: string): string =>
  code.includes('Automatic publicPath')
    ? `if (${NO_BROWSER}) __webpack_require__.p = ""; else {\n${code}\n}`
    : code;

/** Loads async chunks in Node. The alias keeps a consumer's bundler from following `require`. */
export const loadInNode = (code: string): string => `${code}
;(function (host) {
  if (${NO_BROWSER} && host && host.require) __webpack_require__.l = function (url, done) {
    host.require("${OUTPUT_ROOT}" + url.slice(__webpack_require__.p.length).split("?")[0]);
    done({ type: "load" });
  };
})(typeof module == "object" && module);`;
