import { report } from '../../bundler/facts';
import { loadFile, readLoaderInput } from '../../bundler/request/files';
import { SfcJob, type StylesheetJob } from '../../bundler/request/job';
import { resolveSrc } from '../../bundler/request/resolve';
import { getOrigins } from '../../bundler/request/trace';
import type { ClsOptions } from '../../cls/options';
import { createUseJudge, describeUnusedClass, joinScripts } from '../../cls/unused';
import { isAllowedAt } from '../../css/allow';
import { readRules } from '../../css/rules';
import { listLocalClasses } from '../../css/selector-facts';
import type { Finding } from '../../diagnostics/finding';
import { inNodeModules } from '../../files/paths';
import { groupBy } from '../../utils/collections';
import { importsCssModuleReader } from './composables';
import { planCls } from './plan';

/** Reports the classes written in a module block that its component never reads. */
export async function checkUnused(job: StylesheetJob, options: ClsOptions): Promise<void> {
  const { context, sheet, query, scope } = job;
  const { unusedClass: severity = 'off' } = options;
  // Skip a `<style src>`, as other components may use the classes of that file.
  if (severity === 'off' || !query.module || query.external || !scope.modules) return;
  if (inNodeModules(context.resourcePath, context.rootContext)) return;

  const sfcJob = new SfcJob(context, readLoaderInput(context).text);
  const sfc = sfcJob.parse();
  const block = sfc?.styles[query.index];
  if (!sfc || !block) return;
  const usage = (await planCls(sfcJob, options))?.usage;
  const file = sfc.template?.src && (await resolveSrc(context, sfc.template.src));
  if (file) context.addDependency(file);
  const template = file ? (await loadFile(context, file)).text : (sfc.template?.content ?? '');
  const judge = createUseJudge(
    {
      source: sfcJob.source,
      sfc,
      block,
      template,
      usage: usage?.index === query.index ? usage : undefined,
    },
    sheet.root,
  );
  if (!judge) return;

  const unused = readRules(sheet.root, scope)
    .rules.flatMap(({ node: rule, readSelectors }) =>
      readSelectors().flatMap(({ parts }, index) =>
        listLocalClasses(parts).map((name) => ({ name, rule, index })),
      ),
    )
    .filter(({ name }) => judge(name) !== 'used');
  const findings: Finding[] = [];
  for (const [name, occurrences] of groupBy(unused, ({ name }) => name)) {
    const origins = await Promise.all(
      occurrences.map(({ rule, index }) => getOrigins(job).find(rule, index)),
    );
    const places = origins.flat().flatMap(({ place }) => place ?? []);
    // Report only a class written in the SFC itself. Other components may use an imported one.
    const own = places.filter(({ source }) => source.path === context.resourcePath);
    if (own[0] && own.length === places.length) {
      const finding = describeUnusedClass(name, judge(name), own[0], severity);
      findings.push({ ...finding, isAllowed: own.some(isAllowedAt) });
    }
  }
  if (findings.length === 0 || (await importsCssModuleReader(context, joinScripts(sfc)))) return;
  report(context, findings);
}
