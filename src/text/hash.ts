import { hash as digest } from 'node:crypto';

export const hash = (text: string, length = 8): string => digest('sha256', text).slice(0, length);
