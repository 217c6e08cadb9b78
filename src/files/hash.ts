import type * as LoaderUtils from 'loader-utils';
import { requireOwn } from './packages';

export function hash(text: string, length = 8): string {
  const { getHashDigest } = requireOwn<typeof LoaderUtils>('loader-utils');
  return getHashDigest(Buffer.from(text), 'sha256', 'hex', length);
}
