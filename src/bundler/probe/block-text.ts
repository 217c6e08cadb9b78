import { PARAM, parseQuery, type Query } from '../../sfc/query';
import { hash } from '../../text/hash';
import { Excerpt, SourceFile } from '../../text/source-file';
import { type Context, getVueCompiler, perCompiler } from '../request/context';
import { readEntry } from '../request/files';

/** The text of each probed block that a pre-loader has made different from the file's. */
const getBlockTexts = perCompiler(() => new Map<string, string>());

/** A key that a block's probe and its own request share: the file, and the query less our parameters. */
export function getBlockKey({ resourcePath, resourceQuery }: Context): string {
  const params = resourceQuery.slice(1).split('&');
  const kept = params.filter((param) => !/^(?:vsk-|id=|layer=)/.test(param));
  return `${resourcePath}?${kept.sort().join('&')}`;
}

/** Keeps a block's text for its probe, and returns the hash that the probe asks for it by. */
export function storeBlockText(context: Context, index: number, content: string): string {
  // Vue 2 takes away a block's indent first.
  const start = new SourceFile(context.resourcePath, content).at(0);
  const { text } = new Excerpt(content, start, getVueCompiler(context).major === 2);
  const key = `${index} ${context.resourcePath}`;
  const inFile = readEntry(context, parseQuery(`?vue&type=style&index=${index}`)).text;
  // After an edit, Rspack rebuilds the old probe too. With no text kept, that one compiles nothing.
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
