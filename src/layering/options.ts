export interface Layer {
  /** A CSS layer name, which may be dotted. */
  name: string;
  /** Globs of the files in this layer. Without any, the entry only takes its place in the order. */
  path?: string | string[];
  exclude?: string | string[];
}

export interface LayeringOptions {
  /** From weakest to strongest. A file goes into the first that matches it. */
  layers: Layer[];
  /**
   * How the order gets into each HTML page.
   * @default 'style'
   */
  injectOrderAs?: 'style' | 'link' | 'none';
  /** The `nonce` of the tag that holds the order. */
  nonce?: string;
  /**
   * The `href` of the 'link' file.
   * @default 'static/css/layers.css' under output.publicPath
   */
  publicPath?: string;
}
