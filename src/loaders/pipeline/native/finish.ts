import { report } from '../../../bundler/facts';
import { applyVueScope, renameModule } from '../../../bundler/native-css/modules';
import { isRenamedHere, wantsSourceMap } from '../../../bundler/request/css-handler';
import type { StylesheetJob } from '../../../bundler/request/job';
import type { SourceMap } from '../../../css/stylesheet';
import { FindingError } from '../../../diagnostics/finding';
import { inNodeModules } from '../../../files/paths';
import { getParserOptions } from '../../../workarounds/bundlers-loader-context';
import { adaptImports, addImports } from './imports';
import { adaptUrls } from './urls';
import { warnOfRenamedVariables } from './variables';

/**
 * Makes a stylesheet mean to native CSS what it means to css-loader. The bundlers accept broken
 * CSS and let it swallow the next module's rules, so this parses every stylesheet.
 */
export async function prepareForNativeCss(job: StylesheetJob): Promise<void> {
  const { context, sheet, query, handler } = job;
  const isPackageFile = inNodeModules(sheet.file, context.rootContext);
  try {
    void sheet.root;
  } catch (error) {
    if (!(error instanceof FindingError) || !isPackageFile || query.block) throw error;
    // Only warn of a syntax error in a package's file: the user cannot fix it, and it builds
    // without the plugin.
    return report(context, [{ ...error.finding, severity: 'warning' }]);
  }
  if (handler.kind !== 'native') return;
  if (!isPackageFile) warnOfRenamedVariables(job);
  await adaptImports(job);
  // Mark `#fragments` only for `exportType: 'link'`. The plugin restores them in emitted CSS files,
  // and the other export types emit none.
  adaptUrls(sheet, (getParserOptions(context)?.exportType ?? 'link') === 'link');
}

/** Does what Vue's loaders and css-loader would do after ours. Undefined if nothing has changed. */
export async function finishForNativeCss(
  job: StylesheetJob,
): Promise<[css: string, map?: SourceMap] | undefined> {
  const { context, query, handler } = job;
  const id = query.native && query.get('id');
  const sheet = id ? applyVueScope(context, job.sheet, id) : job.sheet;
  if (isRenamedHere(query, handler)) {
    addImports(sheet, (await renameModule(context, sheet)).composed);
  }
  if (query.inline) return [`export default ${JSON.stringify(sheet.print(false)[0])}`];
  if (sheet.changed) return sheet.print(wantsSourceMap(context, handler));
  return sheet === job.sheet ? undefined : [sheet.text, sheet.map];
}
