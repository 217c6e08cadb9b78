import { type Place, SourceFile } from '../text/source-file';

/**
 * The query parameters that carry our own data. Vue's loaders copy a block's attributes into its
 * request, so an attribute of the same name is how an SFC speaks to the loaders of its blocks.
 */
export const PARAM = {
  /**
   * On a `<template src>`: what `cls` must know of its component, such as the name of the class
   * map.
   */
  classMap: 'vsk-cls',
  /** On each block of an SFC whose styles have `v-bind()` or `v-bind-m()`: all of those calls. */
  bindings: 'vsk-bindings',
  /** On a style block: the expressions that its component binds. */
  bound: 'vsk-bound',
  /**
   * On a style block that we add: its rules copy Vue's CSS variables into those that global rules
   * read.
   */
  link: 'vsk-link',
  /** Like `link`, where those rules are appended to a block that the user wrote. */
  joinedLink: 'vsk-join',
  /** On a style block that we add only so that Vue sees the `v-bind()` expressions in it. */
  bindOnly: 'vsk-bind',
  /** The layer that `<style layer>` names. */
  chosen: 'vsk-chosen',
  /** On an imported stylesheet: the cascade layer of the stylesheet that imports it. */
  inherited: 'vsk-layer',
  /** On an imported stylesheet: the names in `layer()` of each `@import` that led to it. */
  subLayer: 'vsk-sub',
  /**
   * On an `@import` that we add above a stylesheet's own: the cascade layers to declare, in order.
   * Our loader answers that import with only `@layer a, b;`.
   */
  order: 'vsk-order',
  /** On a style block that goes to the bundler's native CSS, past Vue's pitcher. */
  native: 'vsk-native',
  /** On a file that a module block composes from, and that is therefore a CSS Module. */
  composed: 'vsk-composed',
  probe: 'vsk-probe',
  /** On our extra request for the file of a `composes … from`: its depth in the chain of files. */
  depth: 'vsk-depth',
  /** On a probe (our extra request that compiles a block): the hash of the block's text. */
  text: 'vsk-text',
} as const;

/**
 * A request's query. Only the query tells an SFC's block, as its path may be `App.vue.css` under
 * inline match resources.
 */
export class Query {
  /** The block's type, such as `style` or `template`. Undefined if the request is not for a block. */
  readonly block: string | undefined;
  readonly #params: URLSearchParams;

  constructor(resourceQuery: string) {
    this.#params = new URLSearchParams(resourceQuery);
    this.block = this.#params.has('vue') ? this.get('type') : undefined;
  }

  get index(): number {
    return Number(this.get('index'));
  }

  get lang(): string | undefined {
    return this.get('lang');
  }

  get scoped(): boolean {
    return this.#has('scoped');
  }

  get module(): boolean {
    return this.#has('module');
  }

  /**
   * Whether the block has a `src`. vue-loader before 17.2 omits `external` from the query, so our
   * own parameter on a `<template src>` counts too.
   */
  get external(): boolean {
    return this.#has('external') || this.#has(PARAM.classMap);
  }

  get native(): boolean {
    return this.#has(PARAM.native);
  }

  /** The block belongs to a custom element, which takes its CSS as a string. */
  get inline(): boolean {
    return this.#has('inline');
  }

  get(name: string): string | undefined {
    return this.#params.get(name) ?? undefined;
  }

  #has(name: string): boolean {
    return this.block !== undefined && this.get(name) !== undefined;
  }
}

export const parseQuery = (resourceQuery: string): Query => new Query(resourceQuery);

/**
 * Encodes data as one word that is safe in an attribute, a request and a CSS string. It is hexadecimal, so
 * that a user's `resourceQuery: /module/` or `/raw/` cannot match it by accident.
 */
export const pack = (data: unknown): string => Buffer.from(JSON.stringify(data)).toString('hex');

export const unpack = <T>(word: string | undefined): T | undefined =>
  word ? (JSON.parse(Buffer.from(word, 'hex').toString()) as T) : undefined;

/** Maps a place in an SFC with our `vsk-*` attributes to the same place in the user's file. */
export function withoutOwnAttributes(place: Place): Place {
  const { source, offset } = place;
  const strip = (text: string) => text.replace(/ vsk-[a-z]+="[\da-f]*"/g, '');
  if (!source.text.includes(' vsk-')) return place;
  return new SourceFile(source.path, strip(source.text)).at(
    strip(source.text.slice(0, offset)).length,
  );
}
