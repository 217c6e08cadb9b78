import { PARAM, parseQuery, type Query } from '../../sfc/query';
import { hash } from '../../text/hash';
import { Excerpt, SourceFile } from '../../text/source-file';
import { type Context, getVueCompiler, perCompiler } from '../request/context';
import { readEntry } from '../request/files';

/**
 * The text of each style block that a pre-loader has changed. A probe (our extra request that
 * compiles a block) reads it here, since the file on disk has the old text.
 */
const getBlockTexts = perCompiler(() => new Map<string, string>());

/** A key that a block's probe and its own request share: the file, and the query less our parameters. */
export function getBlockKey({ resourcePath, resourceQuery }: Context): string {
  const params = resourceQuery.slice(1).split('&');
  const kept = params.filter((param) => !/^(?:vsk-|id=|layer=)/.test(param));
  return `${resourcePath}?${kept.sort().join('&')}`;
}

/** Keeps a block's text for its probe, and returns the hash that the probe asks for it by. */
export function storeBlockText(context: Context, index: number, content: string): string {
  // Vue 2 removes a block's indentation before it compiles the block, so do the same.
  const start = new SourceFile(context.resourcePath, content).at(0);
  const { text } = new Excerpt(content, start, getVueCompiler(context).major === 2);
  const key = `${index} ${context.resourcePath}`;
  const inFile = readEntry(context, parseQuery(`?vue&type=style&index=${index}`)).text;
  // Store the text only if it differs from the file's. After an edit, Rspack also rebuilds the
  // request for the old text, which then finds none and skips the compile.
  if (inFile === text) getBlockTexts(context).delete(key);
  else getBlockTexts(context).set(key, text);
  return hash(text);
}

/** The text of a probed block: the one that was kept for it, or else the one in its file. */
export function findBlockText(context: Context, query: Query): string {
  const isWanted = (text = '') => hash(text) === query.get(PARAM.text);
  const kept = getBlockTexts(context).get(`${query.index} ${context.resourcePath}`);
  const text = isWanted(kept) ? kept! : readEntry(context, query).text;
  if (isWanted(text)) return text;
  throw new Error('the text of the block is not known before its component is built');
}
