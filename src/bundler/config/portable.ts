import path from 'node:path';
import { relativePath } from '../../files/paths';

/**
 * Serializes part of a config, with functions and RegExps as text. Absolute paths become relative,
 * so that the result is the same in any checkout.
 */
export const toPortableJson = (data: unknown, context: string): string =>
  JSON.stringify(data, (_, value: unknown) => {
    const isPattern = Object.prototype.toString.call(value) === '[object RegExp]';
    if (typeof value === 'function' || isPattern) return (value as RegExp).toString();
    return typeof value === 'string' && path.isAbsolute(value)
      ? relativePath(context, value)
      : value;
  });
