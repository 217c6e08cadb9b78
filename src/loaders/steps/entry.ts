import { existsSync } from 'node:fs';
import { type Context, vueOf } from '../../bundler/context';
import { languageOfFile } from '../../css/language';
import { Excerpt } from '../../files/excerpt';
import { SourceFile } from '../../files/source-file';
import type { Query } from '../../sfc/query';

/** The text that a stylesheet's first loader gets: a whole file, or one block of an SFC. */
export function readEntry(context: Context, query: Query): Excerpt {
  const source = SourceFile.read(context.resourcePath);
  const vue = query.block && !query.external ? vueOf(context) : undefined;
  const block = vue?.parseSfc(source.text)?.styles[query.index];
  const { content, start } = block ?? { content: source.text, start: 0 };
  return new Excerpt(content, source.at(start), vue?.major === 2);
}

/** The files that the current module was made from, its own first. */
export function readSources(
  context: Context,
  dependencies = context.getDependencies?.() ?? [],
): SourceFile[] {
  const files = new Set([
    context.resourcePath,
    ...dependencies.filter((file) => languageOfFile(file)),
  ]);
  return [...files].filter((file) => existsSync(file)).map((file) => SourceFile.read(file));
}
