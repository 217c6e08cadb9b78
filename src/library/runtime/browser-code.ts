import { readFileSync } from 'node:fs';
import path from 'node:path';
import { PACKAGE_ROOT } from '../../files/paths';
import { remember } from '../../utils/collections';
import { toJsString } from '../format';
import type { SharedName } from './types';

/** The `*.browser.ts` files of this folder. The build makes a minified ES5 function of each. */
type BrowserFunction =
  | 'add-adopted-sheet'
  | 'add-style-element'
  | 'find-nonce'
  | 'inject-sheets'
  | 'join-css'
  | 'load-in-node'
  | 'register-sheet'
  | 'share-assigned';

const sources = new Map<BrowserFunction, string>();

export const readFunction = (name: BrowserFunction): string =>
  remember(sources, name, () =>
    readFileSync(path.join(PACKAGE_ROOT, 'dist', 'browser', `${name}.js`), 'utf8'),
  );

/** The code of a call to a browser function. Each argument is the code of an expression. */
export const writeCall = (name: BrowserFunction, ...values: string[]): string =>
  `(${readFunction(name)})(${values.join()})`;

export const writeSharedName = (variable: 'nonce' | 'path', library: string): string =>
  toJsString(`vue-style-kit ${variable} ${library}` satisfies SharedName);

/** The code of an expression for the nonce: the option's value, else a search in the page. */
export const writeNonce = (nonce: string | undefined, library: string): string =>
  nonce ? toJsString(nonce) : writeCall('find-nonce', writeSharedName('nonce', library));

/** Guards statements, so that the library also loads on a server and in a worker. */
export const inPageOnly = (statements: string): string =>
  `if(typeof document!="undefined"){${statements}}`;
