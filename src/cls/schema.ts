import { closedObject, flag, severity } from '../diagnostics/schema';

export const clsSchema = closedObject({
  attrName: {
    description: 'An attribute name other than "class", without a leading ":".',
    type: 'string',
    pattern: '^(?!class$)[A-Za-z_$][\\w$-]*$',
  },
  pugClassLiterals: flag,
  unknownClass: severity,
});
