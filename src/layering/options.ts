import {
  closedObject,
  flag,
  listOf,
  oneOrMany,
  pattern,
  type Severity,
  severity,
  text,
} from '../diagnostics/schema';
import type { Pattern } from '../files/patterns';

export interface Layer {
  /**
   * A CSS layer name, which may be dotted.
   * @example name: 'app.base'
   */
  name: string;
  /**
   * Globs of the files in this layer. Without any, the entry only takes its place in the order.
   * @example path: 'node_modules/element-plus/**'
   */
  path?: string | string[];
  /**
   * Globs of files that `path` matches, and that a later entry should take.
   * @example exclude: 'src/tailwind.css'
   */
  exclude?: string | string[];
}

export interface LayeringOptions {
  /**
   * From weakest to strongest. A file goes into the first that matches it.
   * Left out, there is one layer, `global`, below each component's own rules.
   * @example layers: [{ name: 'vendor', path: 'node_modules/**' }, { name: 'app', path: 'src/**' }]
   */
  layers?: Layer[];
  /**
   * Without `layers`: global files that stay out of the `global` layer, such as themes. They meet
   * components' rules by specificity and order, and beat all other global rules.
   * @example layering: { exclude: 'src/themes/**' }
   */
  exclude?: Pattern | Pattern[];
  /**
   * Adds `compareLayers()` to the app, which names the winners that the layers change on a page.
   * @default false
   * @example inspect: process.env.NODE_ENV !== 'production'
   */
  inspect?: boolean;
  /**
   * The tag that declares the order of the layers in each HTML page. With 'none' you declare it.
   * @default 'style'
   * @example injectOrderAs: 'link'
   */
  injectOrderAs?: 'style' | 'link' | 'none';
  /**
   * The `nonce` of the tag that declares the order, for a Content Security Policy.
   * @example nonce: '{{ cspNonce }}'
   */
  nonce?: string;
  /**
   * The `href` of the 'link' file.
   * @default 'static/css/layers.css' under output.publicPath
   * @example publicPath: '/assets/layers.css'
   */
  publicPath?: string;
  /**
   * How to report rules that win or lose only because of their layer.
   * @default 'warning'
   * @example check: 'error'
   */
  check?: Severity;
  /**
   * The layer of a rule that Sass, Less, Stylus or PostCSS inlined: that of the importing stylesheet,
   * or that of the file in which the rule was written.
   * @default 'importer'
   * @example inlined: 'origin'
   */
  inlined?: 'importer' | 'origin';
}

/** What the plugin adds to the options for its own loaders. */
export interface LayeringLoaderOptions extends LayeringOptions {
  /** Layering is off, so no stylesheet is changed. */
  isOff?: boolean;
}

const KEYWORDS = ['initial', 'inherit', 'unset', 'revert', 'revert-layer']
  .map((word) => word.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`))
  .join('|');
const PART = `(?!(?:${KEYWORDS})(?:\\.|$))(?:--|-?[A-Za-z_]|-?[^\\x00-\\x7f])(?:[\\w-]|[^\\x00-\\x7f])*`;

const layer = closedObject(
  {
    name: {
      description: 'A CSS layer name: identifiers joined by dots, such as "vendor" or "app.base".',
      type: 'string',
      pattern: `^${PART}(?:\\.${PART})*$`,
    },
    path: oneOrMany(text),
    exclude: oneOrMany(text),
  },
  ['name'],
);

export const layeringSchema = closedObject({
  layers: listOf(layer),
  exclude: oneOrMany(pattern),
  inspect: flag,
  injectOrderAs: { enum: ['style', 'link', 'none'] },
  nonce: { type: 'string' },
  publicPath: text,
  check: severity,
  inlined: { enum: ['importer', 'origin'] },
});
