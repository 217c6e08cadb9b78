import { getStyleRules } from '../../bundler/config/style-rules';
import { canProbe, isCustomElement, probeStyle } from '../../bundler/probe/request';
import type { SfcJob } from '../../bundler/request/job';
import { resolveSrc } from '../../bundler/request/resolve';
import { findModuleBlock } from '../../cls/class-map';
import type { ClassMap } from '../../css/rename';
import type { Descriptor } from '../../sfc/descriptor';

export interface FinalClasses {
  /** Missing if the names are not certain, and so must be looked up at run time. */
  classes?: ClassMap;
  /** The files that the names come from. Every request for the SFC must watch them, to agree with the CSS. */
  dependencies: string[];
  /** The next build may give other names although none of those files has changed. */
  isUncacheable?: boolean;
}

/** For `cls.literals`: the class map that the SFC's module block will get on native CSS. */
export async function findFinalClasses(
  { context }: SfcJob,
  sfc: Descriptor,
): Promise<FinalClasses> {
  const { native } = getStyleRules(context);
  const block = findModuleBlock(sfc);
  if (!block || !native?.allowsLiterals) return { dependencies: [] };
  // If a script mentions `$style`, it may shadow the block's, so leave the lookup to run time.
  const isShadowed = sfc.scripts.some(({ content }) => /(?<![.\w$])\$style\b/.test(content));
  if (isShadowed || sfc.template?.src || isCustomElement(context) || !canProbe(context)) {
    return { dependencies: [] };
  }
  const file = block.src ? await resolveSrc(context, block.src) : context.resourcePath;
  const index = sfc.styles.indexOf(block);
  const result = file ? await probeStyle(context, { file, block, index }, 'classes') : undefined;
  const { classMap, dependencies = [] } = result?.compiled ?? {};
  const isUncacheable = !result || !!result.failure || native.hasUncacheableNames;
  return { classes: classMap, dependencies, isUncacheable };
}
