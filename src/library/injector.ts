import { type Format, toJsString } from './format';
import type { LibraryOptions } from './options';
import type { AssetUrl } from './urls';

/**
 * The code that `inject` adds. It goes in after the minifier has run, and so is written tight.
 * `d` is the document, `s` the running script and `n` the nonce.
 */

export interface Sheet {
  id: string;
  css: string;
  /** With `target` as a path from the script. */
  urls: AssetUrl[];
  /** The ids of the sheets that this one must precede. */
  before: string[];
  /** The path of its source map from the script, or the map as a `data:` address. */
  map?: string;
}

/** Where the entry's `__webpack_nonce__ = …` is left for the injector. */
const ASSIGNED = 's.vueStyleKitNonce';

function findNonce({ nonce }: LibraryOptions): string {
  if (nonce) return `n=${toJsString(nonce)}`;
  return (
    `m=d.querySelector("meta[name=csp-nonce],meta[property=csp-nonce]"),` +
    `n=s&&${ASSIGNED}||typeof __webpack_nonce__=="string"&&__webpack_nonce__||s&&s.nonce||m&&(m.nonce||m.content)`
  );
}

const AS_STYLE =
  'var k="data-vue-style-kit",a=[].slice.call(d.querySelectorAll("style["+k+"]"));' +
  'if(a.some(function(e){return e.getAttribute(k)==i&&e.textContent==c}))return;' +
  'var e=d.createElement("style"),x=a.filter(function(e){return b.indexOf(e.getAttribute(k))>=0})[0];' +
  'e.setAttribute(k,i);n&&e.setAttribute("nonce",n);e.textContent=c;' +
  'x?x.parentNode.insertBefore(e,x):(d.head||d.documentElement).appendChild(e)';

const AS_ADOPTED =
  'var a=[].slice.call(d.adoptedStyleSheets);' +
  'if(a.some(function(e){return e.vueStyleKit==i&&e.vueStyleKitText==c}))return;' +
  'var e=new CSSStyleSheet,x=a.findIndex(function(e){return b.indexOf(e.vueStyleKit)>=0});' +
  'e.replaceSync(c);e.vueStyleKit=i;e.vueStyleKitText=c;a.splice(x<0?a.length:x,0,e);d.adoptedStyleSheets=a';

export function injector(sheets: Sheet[], options: LibraryOptions, format: Format): string {
  const base = format === 'es' ? 'import.meta.url' : 's&&s.src||d.baseURI';
  const address = (path: string) => `new URL(${toJsString(path)},${base}).href`;
  const calls = sheets.map(({ id, css, urls, before, map }) => {
    const texts = [...urls, undefined].map((url, index) =>
      css.slice(urls[index - 1]?.end ?? 0, url?.start),
    );
    const parts = texts.flatMap((text, index) => {
      const url = urls[index];
      return url ? [toJsString(text), `JSON.stringify(${address(url.target)})`] : toJsString(text);
    });
    // In two pieces, or tools would take it for the script's own comment.
    if (map) {
      parts.push(
        '"\\n/*# source"',
        '"MappingURL="',
        map.startsWith('data:') ? toJsString(map) : address(map),
        '" */"',
      );
    }
    return `f(${toJsString(id)},${parts.join('+')},[${before.map(toJsString).join()}])`;
  });
  const add = options.injectAs === 'adopted' ? AS_ADOPTED : AS_STYLE;
  return (
    `(function(){if(typeof document=="undefined")return;var d=document,s=d.currentScript,${findNonce(options)};` +
    `function f(i,c,b){${add}}${calls.join(';')}})();`
  );
}

/** Gives the bundler's chunk loader the nonce, so that an async chunk finds it on its own script. */
export function nonceRuntime(options: LibraryOptions): string {
  return `if (typeof document != "undefined") (function (d) {
  var s = d.currentScript, ${findNonce(options)};
  Object.defineProperty(__webpack_require__, "nc", {
    configurable: true,
    get: function () { return n || undefined; },
    set: function (value) { if (value) { n = value; if (s) ${ASSIGNED} = value; } }
  });
})(document);`;
}
