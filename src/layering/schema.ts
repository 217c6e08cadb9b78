import { closedObject, listOf, oneOrMany, text } from '../diagnostics/schema';

const KEYWORDS = ['initial', 'inherit', 'unset', 'revert', 'revert-layer']
  .map((word) => word.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`))
  .join('|');
const PART = `(?!(?:${KEYWORDS})(?:\\.|$))(?:--|-?[A-Za-z_]|-?[^\\x00-\\x7f])(?:[\\w-]|[^\\x00-\\x7f])*`;

const layer = closedObject(
  {
    name: {
      description: 'A CSS layer name: identifiers joined by dots, such as "vendor" or "app.base".',
      type: 'string',
      pattern: `^${PART}(?:\\.${PART})*$`,
    },
    path: oneOrMany(text),
    exclude: oneOrMany(text),
  },
  ['name'],
);

export const layeringSchema = closedObject(
  {
    layers: listOf(layer),
    injectOrderAs: { enum: ['style', 'link', 'none'] },
    nonce: { type: 'string' },
    publicPath: text,
  },
  ['layers'],
);
