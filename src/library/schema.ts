import { closedObject, flag } from '../diagnostics/schema';

export const librarySchema = closedObject({
  css: { enum: ['auto', 'sibling', 'inject', 'extract'] },
  specifier: { instanceof: 'Function' },
  injectAs: { enum: ['style', 'adopted'] },
  nonce: { type: 'string' },
  treeShake: flag,
});
