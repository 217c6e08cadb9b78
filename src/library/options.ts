import { closedObject, flag, text } from '../diagnostics/schema';

/** Gives the import path for a CSS file, from its name relative to `output.path`. */
export type Specifier = (cssFileName: string) => string;

export interface LibraryOptions {
  /**
   * `sibling`: a CSS file beside each chunk, which imports it. `extract`: the same without the
   * import. `inject`: each chunk adds its CSS to the page. `auto`: `sibling` for ES and CommonJS
   * output, and `inject` for the rest.
   * @default 'auto'
   */
  css?: 'auto' | 'sibling' | 'inject' | 'extract';
  /** @default the path from the chunk */
  specifier?: Specifier;
  /**
   * Whether `inject` adds `<style>` elements or adopted stylesheets.
   * @default 'style'
   */
  injectAs?: 'style' | 'adopted';
  /** The `nonce` of injected `<style>` elements. */
  nonce?: string;
  /**
   * Let a consumer's bundler drop the components that it does not use.
   * @default true
   */
  treeShake?: boolean;
  /**
   * One module and one CSS file for each component that an entry exports. For ES and CommonJS output.
   * @default false
   */
  split?: boolean;
  /** Also emit all CSS as this one file, under `output.path`. */
  combinedCss?: string;
  /**
   * Where `inject` puts the CSS in the document's head. With `none`, only `attachStyles` adds it.
   * @default 'append'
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
