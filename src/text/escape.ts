const ENTITIES: Record<string, string> = { '&': 'amp', '"': 'quot', '<': 'lt', '>': 'gt' };

/** Escapes text for an HTML attribute in double quotes. */
export const escapeAttribute = (value: string): string =>
  value.replace(/[&"<>]/g, (character) => `&${ENTITIES[character]};`);
