import { report } from '../../../bundler/facts';
import { isRenamedHere } from '../../../bundler/request/css-handler';
import { readFile } from '../../../bundler/request/files';
import type { StylesheetJob } from '../../../bundler/request/job';
import { resolveImport } from '../../../bundler/request/resolve';
import { detectLanguage } from '../../../css/language';
import { findIgnoreComment, findReferences, type Reference } from '../../../css/references';
import { getOffset, postcss, type Stylesheet } from '../../../css/stylesheet';
import { errorAt } from '../../../diagnostics/finding';
import { requestFor } from '../../../files/paths';
import { removeTilde } from './urls';

/** Writes each `@import` that css-loader would follow in the way that native CSS needs. */
export async function adaptImports(job: StylesheetJob): Promise<void> {
  const { context, sheet, query, handler } = job;
  const { root } = sheet;
  const references = findReferences(root, false);
  if (references.length > 0) hoistImports(sheet, references);
  if (root.last?.type === 'atrule' && !root.last.nodes && !root.raws.semicolon) {
    // Add the last semicolon, which compressed Sass omits. Without it, both bundlers let the
    // at-rule run on into the next module's CSS.
    root.raws.semicolon = sheet.changed = true;
  }
  for (const reference of references) {
    if (reference.external) continue;
    if (isRenamedHere(query, handler)) await warnOfModuleSyntax(job, reference);
    const [, file, rest] = /^([^?#]*)(.*)/s.exec(reference.url)!;
    if (detectLanguage(file!) && !file!.startsWith('~')) continue;
    const target = await resolveImport(context, 'css', context.context, file!);
    const url = target ? encodeURI(requestFor(context.context, target)) : removeTilde(file!);
    if (url === file || (target && !detectLanguage(target))) continue;
    reference.url = url + rest!;
    reference.save();
    sheet.changed = true;
  }
}

/** The first node that no `@import` may follow. */
const findBody = ({ root }: Stylesheet) =>
  root.nodes.find((node) => node.type !== 'comment' && (node.type !== 'atrule' || node.nodes));

/**
 * Makes native CSS treat imports as css-loader does: moves each `@import` above the first rule, and
 * copies a `webpackIgnore` comment from above an `@import` into it.
 */
function hoistImports(sheet: Stylesheet, references: Reference[]): void {
  const body = findBody(sheet);
  for (const { rule } of references) {
    const comment = findIgnoreComment(rule!);
    if (comment) {
      rule!.raws.afterName = ` ${comment} `;
      sheet.changed = true;
    }
    if (!body || sheet.root.index(rule!) < sheet.root.index(body)) continue;
    body.before(rule);
    sheet.changed = true;
  }
}

/**
 * Adds an `@import` for each of `urls`, the files that a CSS Module composes from. They go after
 * the stylesheet's own imports and before its rules, which is css-loader's order.
 */
export function addImports(sheet: Stylesheet, urls: string[]): void {
  if (urls.length === 0) return;
  const rules = urls.map((url) => postcss().atRule({ name: 'import', params: `"${url}"` }));
  const body = findBody(sheet);
  if (body) body.before(rules);
  else sheet.root.append(rules);
  sheet.root.raws.semicolon = true;
}

/**
 * Warns if a file that a CSS Module `@import`s uses `composes`, `@value` or `:global`. The imported
 * file is plain CSS, so the browser would silently drop that syntax.
 */
async function warnOfModuleSyntax(
  { context, sheet }: StylesheetJob,
  { url, rule }: Reference,
): Promise<void> {
  const file = await resolveImport(context, 'css', context.context, url);
  if (!file || /\.modules?\.\w+$/i.test(file)) return;
  context.addDependency(file);
  const text = readFile(context, file)?.text.replace(/\/\*[^]*?\*\//g, '') ?? '';
  const [syntax] = /\bcomposes(?=\s*:)|@value\b|:(?:global|local|export)\b/.exec(text) ?? [];
  if (!syntax) return;
  const finding = errorAt(
    sheet.locate(getOffset(rule!)),
    `\`${url}\` uses \`${syntax}\`, but an imported file is plain, global CSS`,
    'Take its classes with `composes: name from`, and its values with `@value name from`.',
  );
  report(context, [{ ...finding, severity: 'warning' }]);
}
