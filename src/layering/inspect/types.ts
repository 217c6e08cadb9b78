/** A property whose winning rule the layers change, on some elements of the page. */
export interface LayerChange {
  property: string;
  /** The number of elements. */
  count: number;
  /** The rule that wins without the layers that `layering` adds. */
  before: Winner;
  after: Winner;
}

export interface Winner {
  selector: string;
  /** The layer that the rule is in on the page, with `layering`. */
  layer?: string;
  /** The property's computed value on the first affected element. */
  value: string;
}

declare global {
  interface Window {
    /** With `layering.inspect`: names each winner that the layers change on the page, and prints a table. */
    compareLayers(): Promise<LayerChange[]>;
  }
}

/** What the plugin tells the page's script. */
export interface OwnLayers {
  /** All configured layers. */
  names: string[];
  /**
   * The layers that have a `path`. Their blocks count as ours where a minifier has removed our
   * comments.
   */
  filled: string[];
}
