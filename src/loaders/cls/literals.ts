import { canProbe, isCustomElement, probeStyle } from '../../bundler/probe/request';
import { loadFile } from '../../bundler/request/files';
import type { SfcJob } from '../../bundler/request/job';
import { resolveSrc } from '../../bundler/request/resolve';
import { findModuleBlock } from '../../cls/class-map';
import type { ClsOptions } from '../../cls/options';
import { findAttribute } from '../../cls/plan';
import type { ClassMap } from '../../css/rename';
import { errorAt, type Finding } from '../../diagnostics/finding';
import type { Descriptor } from '../../sfc/descriptor';

export interface FinalClasses {
  /** Missing if the names are not certain, and so must be looked up at run time. */
  classes?: ClassMap;
  /** What the names were made from. Every request for the SFC must watch it, or they would disagree. */
  dependencies: string[];
  failed?: boolean;
}

/** The class map that the SFC's module block will get on native CSS. */
export async function findFinalClasses(
  { context }: SfcJob,
  sfc: Descriptor,
): Promise<FinalClasses> {
  const block = findModuleBlock(sfc);
  // A script's own `$style` would win over the block's.
  const isShadowed = sfc.scripts.some(({ content }) => /(?<![.\w$])\$style\b/.test(content));
  if (!block || isShadowed || sfc.template?.src || isCustomElement(context) || !canProbe(context)) {
    return { dependencies: [] };
  }
  const file = block.src ? await resolveSrc(context, block.src) : context.resourcePath;
  const index = sfc.styles.indexOf(block);
  const result = file ? await probeStyle(context, { file, block, index }, 'classes') : undefined;
  const { classMap, dependencies = [] } = result?.compiled ?? {};
  return { classes: classMap, dependencies, failed: !result || !!result.failure };
}

/**
 * A component with no template shows that of the component it extends or copies, and `$style` there is its
 * own class map. Final names in that template cannot follow, so this warns of them.
 */
export async function checkInheritedTemplate(job: SfcJob, options: ClsOptions): Promise<Finding[]> {
  const { context, source } = job;
  const sfc = /\b(?:extends|mixins)\s*:|(?:\.\.\.|assign\([^)]*\b)[A-Z]/.test(source.text)
    ? job.parse()
    : undefined;
  const block = sfc && !sfc.template && findModuleBlock(sfc);
  if (!block) return [];
  for (const [, request] of source.text.matchAll(/\bfrom\s*["']([^"']+\.vue)["']/g)) {
    const file = await resolveSrc(context, request!);
    if (!file) continue;
    context.addDependency(file);
    if (findAttribute((await loadFile(context, file)).text, options.attrName ?? 'cls') === -1) {
      continue;
    }
    const finding = errorAt(
      source.at(block.nameEnd - '<style'.length),
      `this block does not reach the literal class names in the template of ${request}, which a production build fixes`,
      'Write `$style.name` in that template for each class that this component replaces.',
    );
    return [{ ...finding, severity: 'warning' }];
  }
  return [];
}
