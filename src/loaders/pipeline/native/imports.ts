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
    // Compressed Sass ends without a semicolon, and both bundlers then read on into the next module.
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

/** css-loader follows an import that stands below a rule, and reads `webpackIgnore` above one. */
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

/** css-loader emits composed files after the stylesheet's own imports, and before its rules. */
export function addImports(sheet: Stylesheet, urls: string[]): void {
  if (urls.length === 0) return;
  const rules = urls.map((url) => postcss().atRule({ name: 'import', params: `"${url}"` }));
  const body = findBody(sheet);
  if (body) body.before(rules);
  else sheet.root.append(rules);
  sheet.root.raws.semicolon = true;
}

/** A file that a module imports is plain CSS, in which the browser would drop this syntax without a word. */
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
