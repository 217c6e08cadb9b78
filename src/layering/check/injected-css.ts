import type { Bundle } from '../../css/bundle';
import type { SheetModel } from '../../css/model';
import { classNames } from '../../css/tokens';
import type { Finding } from '../../diagnostics/finding';
import { findPackageName, inNodeModules } from '../../files/paths';
import { compareTexts } from '../../utils/collections';
import { printExclude } from './advice';

/** A package whose scripts put CSS of their own into the page. */
export interface InjectingPackage {
  name: string;
  /** Whether a selector names a class or a `data-` attribute that the package styles. */
  isStyledBy: (selector: string) => boolean;
}

/** Libraries that compute their CSS in the browser: a file that only that mode loads, and their class prefix. */
const CSS_IN_JS: [file: RegExp, prefix: string][] = [
  [/node_modules\/naive-ui\//, 'n-'],
  [/node_modules\/ant-design-vue\/(?:es|lib)\/_util\/cssinjs\//, 'ant-'],
  [/node_modules\/@prime(?:uix|vue)\/themes\//, 'p-'],
];
/** Packages not to warn about: they inject the build's own CSS, or a dev server's overlay. */
const BUILD_TOOLS =
  /^(?:(?:vue-)?style-loader|css-loader|vue-style-kit|webpack(?:-.*)?|vue|nuxt|@(?:rspack|rsbuild|vue|nuxt)\/.*)$/;

const CREATES_STYLE_TAG = /createElement\(\s*["'`]style["'`]\s*\)/;
/** What comes before a selector in a script: a quote, an escaped line break, or another rule. */
const RULE_START = /(?:["'`{};]|\\n)\s*/.source;
const DECLARATION = /\{(?:\s|\\[nrt])*[a-z-][\w-]*\s*:/.source;
/** Selectors that JavaScript cannot have before a `{`. */
const SELECTORS = [
  // `.btn:hover`, `div#app > p`
  RULE_START + /[a-z]*[.#][a-z][^{}()"'`;=?&|\n]{0,200}(?<![,:]\s*)/.source,
  // `:root`
  RULE_START + /:root\s*/.source,
  // `[data-toast][dir=ltr]`, `:where([data-toast])`
  /\[data-[\w-]+(?:[~|^$*]?=[^\]\n]{0,80})?\][^{};\n]{0,200}/.source,
];
const HOLDS_CSS = new RegExp(`(?:${SELECTORS.join('|')})${DECLARATION}`, 'i');

/** Matches a script whose CSS is in a layer or a shadow root, and so needs no warning. */
const STAYS_APART = /@layer|attachShadow\(/;

/** Finds the bundled packages that add CSS at run time, where no loader can put it into a layer. */
export function findInjectingPackages({ files, readSource }: Bundle): InjectingPackage[] {
  const packages = new Map<string, InjectingPackage>();
  for (const file of files) {
    const name = findPackageName(file);
    if (!name || packages.has(name) || BUILD_TOOLS.test(name) || !/\.[cm]?js$/.test(file)) continue;
    const prefix = CSS_IN_JS.find(([pattern]) => pattern.test(file))?.[1];
    const code = prefix ? '' : (readSource(file)?.text ?? '');
    if (prefix) {
      const isStyledBy = (selector: string) =>
        classNames(selector).some((className) => className.startsWith(prefix));
      packages.set(name, { name, isStyledBy });
    } else if (CREATES_STYLE_TAG.test(code) && HOLDS_CSS.test(code) && !STAYS_APART.test(code)) {
      packages.set(name, { name, isStyledBy: createSelectorTest(code) });
    }
  }
  return [...packages.values()].sort((a, b) => compareTexts(a.name, b.name));
}

/**
 * Makes a test of whether an app's selector targets the CSS in a package's script. Of `.chart
 * .title` only `.chart` counts, as the app may have a `.title` of its own.
 */
function createSelectorTest(code: string): InjectingPackage['isStyledBy'] {
  const selectors = code.match(/\.[a-z][^{}()"'`;=\n]{0,200}\{/gi) ?? [];
  const classes = new Set(selectors.map((selector) => classNames(selector)[0]));
  const leading = code.matchAll(/(?:["'`{},]|\\n)\s*(?::where\()?(\[data-[\w-]+)/g);
  const attributes = new Set([...leading].map(([, attribute]) => attribute));
  return (selector) =>
    classNames(selector).some((name) => classes.has(name)) ||
    (selector.match(/\[data-[\w-]+/g) ?? []).some((attribute) => attributes.has(attribute));
}

/**
 * One warning for all packages that inject CSS, if the app has global rules that could override them.
 * Once `layering.exclude` is set, only a layered rule for a class of such a package keeps it going.
 */
export function describeInjectedCss(
  sheets: SheetModel[],
  listPackages: () => InjectingPackage[],
  hasExclude: boolean,
): Finding[] {
  const layered = sheets
    .flatMap(({ rules }) => rules.flatMap(({ selectors }) => selectors))
    .filter(({ at, assignedLayer }) => assignedLayer && !inNodeModules(at.file));
  const packages = layered.length > 0 ? listPackages() : [];
  if (packages.length === 0) return [];
  const overrides = layered.filter(({ text }) =>
    packages.some(({ isStyledBy }) => isStyledBy(text)),
  );
  if (hasExclude && overrides.length === 0) return [];

  const names = packages.map(({ name }) => name);
  const files = [...new Set(overrides.map(({ at }) => at.file))].sort();
  const advice =
    files.length > 0
      ? `To let your overrides win again, ${printExclude(files)}.`
      : 'If a global file of yours overrides it, add that file to `layering.exclude`.';
  return [
    {
      // The build cannot see the injected rules, so it cannot be sure enough for an error.
      severity: 'warning',
      hasNoRule: true,
      message: `${names.map((name) => `\`${name}\``).join(', ')} ${names.length === 1 ? 'adds its' : 'add their'} CSS to the page at run time. That CSS is in no layer, so it now beats all of your global rules, whatever their specificity`,
      fix: `${advice} Scoped and module rules meet it as they did.`,
      key: {
        check: 'layering',
        file: 'package.json',
        subject: `injected CSS: ${names.join(', ')}`,
      },
    },
  ];
}
