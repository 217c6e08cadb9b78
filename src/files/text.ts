import { hash as digest } from 'node:crypto';

export const hash = (text: string, length = 8): string => digest('sha256', text).slice(0, length);

const ENTITIES: Record<string, string> = { '&': 'amp', '"': 'quot', '<': 'lt', '>': 'gt' };

/** Text as the value of an HTML attribute in double quotes. */
export const escapeAttribute = (value: string): string =>
  value.replace(/[&"<>]/g, (character) => `&${ENTITIES[character]};`);
