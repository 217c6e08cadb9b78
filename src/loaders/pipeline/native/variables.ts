import { getStyleRules } from '../../../bundler/config/style-rules';
import { report } from '../../../bundler/facts';
import { isRspackLoader } from '../../../bundler/hosts';
import { isRenamedHere } from '../../../bundler/request/css-handler';
import type { StylesheetJob } from '../../../bundler/request/job';
import { getOffset } from '../../../css/stylesheet';
import { errorAt } from '../../../diagnostics/finding';

/**
 * The bundlers' own CSS Modules rename CSS variables, which css-loader's do not. That breaks a
 * variable that a `*.module.css` file shares with others, so this warns of the first one.
 */
export function warnOfRenamedVariables({
  context,
  sheet,
  query,
  scope,
  handler,
}: StylesheetJob): void {
  const isByBundler = scope.modules === 'local' && !isRenamedHere(query, handler);
  if (!isByBundler || getStyleRules(context).native?.choosesDashedIdents) return;
  const [set, read] = [new Map<string, number>(), new Map<string, number>()];
  sheet.root.walkDecls((declaration) => {
    if (declaration.variable) set.set(declaration.prop, getOffset(declaration));
    for (const [, name] of declaration.value.matchAll(/var\(\s*(--[\w-]+)\s*[,)]/g)) {
      read.set(name!, getOffset(declaration));
    }
  });
  // Rspack 2.3 renames only the variables that the file sets. webpack also renames those it reads.
  const candidates = isRspackLoader(context) ? [...set] : [...set, ...read];
  const shared = candidates.find(([name]) => !set.has(name) || !read.has(name));
  if (!shared) return;
  const finding = errorAt(
    sheet.locate(shared[1]),
    `the bundler renames \`${shared[0]}\` in this CSS Module, so it is not the variable of that name elsewhere`,
    "Set `module.parser['css/auto'].dashedIdents` to false to keep the names, as css-loader does, or to true to accept this.",
  );
  report(context, [{ ...finding, severity: 'warning' }]);
}
