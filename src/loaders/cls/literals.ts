import type { SfcJob } from '../../bundler/job';
import { canProbe, isCustomElement, probeStyle } from '../../bundler/probe/request';
import { resolveSrc } from '../../bundler/resolve';
import { moduleBlockOf } from '../../cls/class-map';
import type { ClassMap } from '../../css/rename';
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
  const block = moduleBlockOf(sfc);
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
