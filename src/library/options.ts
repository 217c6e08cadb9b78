import { closedObject, flag, text } from '../diagnostics/schema';

/** Gives the import path for a CSS file, from its name relative to `output.path`. */
export type Specifier = (cssFileName: string) => string;

export interface LibraryOptions {
  /**
   * How the CSS reaches a consumer. `sibling`: each script imports a CSS file beside it. `extract`:
   * the same files, which the consumer imports. `inject`: each script adds its CSS to the page.
   * `auto`: `sibling` for ES and CommonJS output, and `inject` for the rest.
   * @default 'auto'
   * @example
   * library: { css: 'inject' }
   */
  css?: 'auto' | 'sibling' | 'inject' | 'extract';
  /**
   * With `css: 'sibling'`, gives the path by which a script imports a CSS file.
   * @default the relative path from the script
   * @example
   * library: { specifier: (file) => `#css/${file}` }
   */
  specifier?: Specifier;
  /**
   * Whether injected CSS becomes `<style>` elements or adopted stylesheets.
   * @default 'style'
   * @example
   * library: { css: 'inject', injectAs: 'adopted' }
   */
  injectAs?: 'style' | 'adopted';
  /**
   * The `nonce` attribute of injected `<style>` elements.
   * @example
   * library: { css: 'inject', nonce: 'abc123' }
   */
  nonce?: string;
  /**
   * Marks components as pure in ES output, so that a consumer's bundler drops the unused ones.
   * @default true
   * @example
   * library: { treeShake: false }
   */
  treeShake?: boolean;
  /**
   * Emits one module and one CSS file for each component that an entry exports. For ES and CommonJS output.
   * @default false
   * @example
   * library: { split: true }
   */
  split?: boolean;
  /**
   * Also emits all CSS as this one file, under `output.path`.
   * @example
   * library: { combinedCss: 'all.css' }
   */
  combinedCss?: string;
  /**
   * Where injected CSS goes in the document's head. With `none`, only `attachStyles` adds it.
   * @default 'append'
   * @example
   * library: { css: 'inject', insert: 'prepend' }
   */
  insert?: 'append' | 'prepend' | 'none';
}

export const librarySchema = closedObject({
  css: { enum: ['auto', 'sibling', 'inject', 'extract'] },
  specifier: { instanceof: 'Function' },
  injectAs: { enum: ['style', 'adopted'] },
  nonce: { type: 'string' },
  treeShake: flag,
  split: flag,
  combinedCss: text,
  insert: { enum: ['append', 'prepend', 'none'] },
});
