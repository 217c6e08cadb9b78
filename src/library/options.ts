import { closedObject, flag } from '../diagnostics/schema';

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
}

export const librarySchema = closedObject({
  css: { enum: ['auto', 'sibling', 'inject', 'extract'] },
  specifier: { instanceof: 'Function' },
  injectAs: { enum: ['style', 'adopted'] },
  nonce: { type: 'string' },
  treeShake: flag,
});
