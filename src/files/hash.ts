import { createHash } from 'node:crypto';

export const hash = (text: string, length = 8): string =>
  createHash('sha256').update(text).digest('hex').slice(0, length);
