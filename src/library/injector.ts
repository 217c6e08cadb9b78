import { type Format, toJsString } from './format';
import type { LibraryOptions } from './options';
import { ABSOLUTE, type AssetUrl, pathBetween } from './urls';

/**
 * The code that `inject` adds. It goes in after the minifier has run, and so is written tight.
 * `d` is the document, `s` the running script, `n` the nonce and `r` the document or shadow root
 * to style. A sheet has an id `i`, a text `c`, and a test `b` for the ids that it must precede.
 */

interface Sheet {
  id: string;
  css: string;
  urls: AssetUrl[];
  /** The ids of the sheets that this one must precede. Without it, all of the library's that sort later. */
  before?: string[];
  /** The name of its source map's file, or the map as a `data:` address. */
  map?: string;
}

/** Where the library's `__webpack_nonce__ = …` is left for the injector. */
const assignedNonce = (library: string) => `d[${toJsString(`vue-style-kit nonce ${library}`)}]`;

function findNonce({ nonce }: LibraryOptions, library: string): string {
  if (nonce) return `n=${toJsString(nonce)}`;
  return (
    `m=d.querySelector("meta[name=csp-nonce],meta[property=csp-nonce]"),` +
    `n=${assignedNonce(library)}&&${assignedNonce(library)}()||typeof __webpack_nonce__=="string"&&__webpack_nonce__||s&&s.nonce||m&&(m.nonce||m.content)`
  );
}

/** Each of these finds or adds a sheet `e`, and gives the statement that removes it. */
function asStyle(prepends: boolean): [add: string, remove: string] {
  const first = 'a.filter(function(e){return e.vueStyleKitFirst}).pop()';
  return [
    // Only the head's own children count: qiankun moves each app's styles into a container, and removes them with it.
    'var k="data-vue-style-kit",h=r.head||r.documentElement||r,a=[].slice.call(h.children),' +
      'e=a.filter(function(e){return e.getAttribute(k)==i&&e.textContent==c})[0];' +
      'if(!e){e=(r.ownerDocument||r).createElement("style");var x=a.filter(function(e){return b(e.getAttribute(k))})[0];' +
      (prepends ? `if(!x){x=${first};x=x?x.nextSibling:h.firstChild}e.vueStyleKitFirst=1;` : '') +
      'e.setAttribute(k,i);n&&e.setAttribute("nonce",n);e.textContent=c;x?h.insertBefore(e,x):h.appendChild(e)}',
    'e.remove()',
  ];
}

const asAdopted = (prepends: boolean): [add: string, remove: string] => [
  'var a=[].slice.call(r.adoptedStyleSheets),e=a.filter(function(e){return e.vueStyleKit==i&&e.vueStyleKitText==c})[0];' +
    'if(!e){e=new(r.ownerDocument||r).defaultView.CSSStyleSheet;var x=a.findIndex(function(e){return b(e.vueStyleKit)});' +
    (prepends
      ? 'if(x<0)x=a.findIndex(function(e){return!e.vueStyleKitFirst});e.vueStyleKitFirst=1;'
      : '') +
    'e.replaceSync(c);e.vueStyleKit=i;e.vueStyleKitText=c;a.splice(x<0?a.length:x,0,e);r.adoptedStyleSheets=a}',
  '(r.adoptedStyleSheets=[].filter.call(r.adoptedStyleSheets,function(o){return o!=e}))',
];

/** What a library's own code asks of the injector. */
export interface InjectionNeeds {
  /** The runtimes whose code assigns `__webpack_nonce__`. */
  setNonce: Set<string>;
  setsPublicPath: boolean;
  /** Each sheet must be registered for `attachStyles`. */
  canAttach: boolean;
}

interface Settings extends InjectionNeeds {
  options: LibraryOptions;
  format: Format;
  /** `output.uniqueName` */
  library: string;
  /** The name of the file that the code goes into. */
  script: string;
}

/** Defines `f(i, c, b)`, which takes one sheet. */
function defineAdd({ options: { insert, injectAs }, library, canAttach }: Settings): string {
  const [add, remove] = (injectAs === 'adopted' ? asAdopted : asStyle)(insert === 'prepend');
  // The page's own use counts too, so that undoing `attachStyles(document)` leaves it styled.
  const count = 'e.vueStyleKitUses=(e.vueStyleKitUses||0)+1';
  if (!canAttach) return `function f(i,c,b){var r=d;${add}}`;
  // src/runtime.ts reads this registry.
  return (
    `function f(i,c,b){var y=Symbol.for("vue-style-kit"),g=d[y]||(d[y]={sheets:[],listeners:[]}),` +
    `t={library:${toJsString(library)},add:function(r){${add}${count};return function(){--e.vueStyleKitUses||${remove}}}};` +
    `g.sheets.push(t);${insert === 'none' ? '' : 't.add(d);'}g.listeners.forEach(function(l){l(t)})}`
  );
}

const writePublicPath = (library: string) =>
  `[Symbol.for(${toJsString(`vue-style-kit path ${library}`)})]`;

export function injector(sheets: Sheet[], settings: Settings): string {
  const { options, format, library, script, setsPublicPath } = settings;
  const base = format === 'es' ? 'import.meta.url' : 's&&s.src||d.baseURI';
  const address = (file: string) =>
    file.startsWith('data:')
      ? toJsString(file)
      : `new URL(${toJsString(pathBetween(script, file))},${base}).href`;
  const assigned = `(d${writePublicPath(library)}&&d${writePublicPath(library)}())`;
  const assetAddress = ({ target, written }: AssetUrl) =>
    (setsPublicPath
      ? `${assigned}!=null?new URL(${assigned}+${toJsString(target)},d.baseURI).href:`
      : '') + (ABSOLUTE.test(written) ? toJsString(written) : address(target));
  const calls = sheets.map(({ id, css, urls, before, map }) => {
    const parts = [...urls, undefined].flatMap((url, index) => {
      const text = toJsString(css.slice(urls[index - 1]?.end ?? 0, url?.start));
      return url ? [text, `JSON.stringify(${assetAddress(url)})`] : text;
    });
    // In two pieces, or tools would take it for the script's own comment.
    if (map) parts.push('"\\n/*# source"', '"MappingURL="', address(map), '" */"');
    const precedes = before
      ? `[${before.map(toJsString).join()}].indexOf(o)>=0`
      : `o>${toJsString(id)}&&o<${toJsString(`${library};`)}`;
    return `f(${toJsString(id)},${parts.join('+')},function(o){return ${precedes}})`;
  });
  return (
    `(function(){if(typeof document=="undefined")return;var d=document,s=d.currentScript,${findNonce(options, library)};` +
    `${defineAdd(settings)}${calls.join(';')}})();`
  );
}

/** Leaves a function on the document that returns a runtime global's value, once code has changed it. */
const share = (global: string, reader: string) => `(function (initial, previous) {
  ${reader} = function () { return ${global} !== initial ? ${global} : previous && previous(); };
})(${global}, ${reader});`;

/** Gives the bundler's chunk loader the nonce, so that an async chunk finds it on its own script. */
export function nonceRuntime(options: LibraryOptions, library: string, global: string): string {
  return `if (typeof document != "undefined") (function (d) {
  var s = d.currentScript, ${findNonce(options, library)};
  ${global} = n || undefined;
  ${share(global, assignedNonce(library))}
})(document);`;
}

/** Leaves what the library assigns to `__webpack_public_path__` where the injector of each chunk finds it. */
export const publicPathRuntime = (library: string, global: string): string =>
  `if (typeof document != "undefined") ${share(global, `document${writePublicPath(library)}`)}`;
