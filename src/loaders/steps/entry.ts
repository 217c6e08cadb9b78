import { type Context, vueOf } from '../../bundler/context';
import { readFile } from '../../bundler/files';
import { languageOfFile } from '../../css/language';
import { Excerpt } from '../../files/excerpt';
import { SourceFile } from '../../files/source-file';
import type { Query } from '../../sfc/query';

/** The file of the current request. It is empty where only the bundler's own reader has it. */
export const readResource = (context: Context): SourceFile =>
  readFile(context, context.resourcePath) ?? new SourceFile(context.resourcePath, '');

/** The text that a stylesheet's first loader gets: a whole file, or one block of an SFC. */
export function readEntry(context: Context, query: Query): Excerpt {
  const source = readResource(context);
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
  const others = dependencies.filter(
    (file) => file !== context.resourcePath && languageOfFile(file),
  );
  return [
    readResource(context),
    ...[...new Set(others)].flatMap((file) => readFile(context, file) ?? []),
  ];
}
