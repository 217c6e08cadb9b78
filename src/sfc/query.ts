import { unescape } from 'node:querystring';

/**
 * The query parameters that carry our own data. Vue's loaders copy a block's attributes into its
 * request, so an attribute of the same name is how an SFC speaks to the loaders of its blocks.
 */
export const PARAM = {
  /** On a `<template src>`: the name of the class map. */
  classMap: 'vsk-cls',
  /** On a style block: the expressions that its component binds. */
  bound: 'vsk-bound',
  /** On the added block that links shared variables to Vue's. */
  link: 'vsk-link',
  /** The same link, on a block of the user's. */
  joinedLink: 'vsk-join',
  /** On the added block that only makes Vue bind expressions. */
  bindOnly: 'vsk-bind',
  /** The importer's layer. */
  inherited: 'vsk-layer',
  /** The layers that the `layer()` of each `@import` named on the way. */
  subLayer: 'vsk-sub',
  /** Layers to declare before the imports that follow. */
  order: 'vsk-order',
  probe: 'vsk-probe',
} as const;

export interface Query {
  /** Set on the request for one block of an SFC. */
  block: string | undefined;
  index: number;
  lang: string | undefined;
  scoped: boolean;
  module: boolean;
  /** The block has a `src`. */
  external: boolean;
  /** The block belongs to a custom element. */
  inline: boolean;
  get(name: string): string | undefined;
}

/** A block is known by its query alone: with inline match resources its path is `App.vue.css`. */
export function parseQuery(resourceQuery: string): Query {
  // Searched, not parsed: this runs several times for each request of a build.
  const params = `&${resourceQuery.slice(1)}&`;
  const get = (name: string) => {
    const start = params.indexOf(`&${name}=`);
    if (start === -1) return params.includes(`&${name}&`) ? '' : undefined;
    const value = params.slice(start + name.length + 2, params.indexOf('&', start + 1));
    return value.includes('%') ? unescape(value) : value;
  };
  const block = get('vue') === undefined ? undefined : get('type');
  const has = (name: string) => block !== undefined && get(name) !== undefined;
  return {
    block,
    index: Number(get('index')),
    lang: get('lang'),
    scoped: has('scoped'),
    module: has('module'),
    external: has('external'),
    inline: has('inline'),
    get,
  };
}

/** Data as one word that is safe in an attribute, a request and a CSS string. */
export const pack = (data: unknown): string =>
  Buffer.from(JSON.stringify(data)).toString('base64url');

export const unpack = <T>(word: string | undefined): T | undefined =>
  word ? (JSON.parse(Buffer.from(word, 'base64url').toString()) as T) : undefined;
