import { requireFrom } from '../files/packages';

export const isPug = (lang: string | undefined): boolean => lang === 'pug' || lang === 'jade';

interface Pug {
  compile(text: string, options: object): { (locals?: object): string; dependencies: string[] };
}

/** Renders with the project's Pug, and the settings that Vue's own tools give it. */
export function renderPug(
  text: string,
  filename: string,
  directory: string,
  locals?: object,
): { html: string; dependencies: string[] } {
  const pug = requireFrom<Pug>(directory, 'pug');
  if (!pug) throw new Error('the package pug is not installed');
  const compiled = pug.compile(text, { filename, doctype: 'html' });
  return { html: compiled(locals), dependencies: compiled.dependencies };
}
