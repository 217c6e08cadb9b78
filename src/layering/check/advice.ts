import path from 'node:path';
import { findPackageName } from '../../files/paths';
import { PARAM } from '../../sfc/query';
import type { Layers } from '../layers';
import { GLOBAL_LAYER } from '../names';
import type { LayeringOptions } from '../options';
import type { Change } from './changes';
import type { Contender } from './contenders';

/** What the fixes depend on. */
export interface Config {
  options: LayeringOptions;
  layers: Layers;
  context: string;
}

const RESTORE = 'To let specificity and order decide again,';
const INSPECT =
  'To see which elements that changes, set `layering.inspect` and call `compareLayers()` in the page.';

/** A glob that matches one file, or all of its package. A package's own path differs between installs. */
export function toGlob(file: string): string {
  const name = findPackageName(file);
  return name ? `**/node_modules/${name}/**` : file.replace(/[[(*?]/g, '[$&]').replace(/'/g, "\\'");
}

export function printEntry(name: string, files: string[]): string {
  const globs = [...new Set(files.map((file) => `'${toGlob(file)}'`))];
  return `\`{ name: '${name}', path: ${globs.length === 1 ? globs[0] : `[${globs.join(', ')}]`} }\``;
}

/** The step that keeps global files out of the `global` layer. */
export const printExclude = (files: string[]): string =>
  `add ${files.map((file) => `'${toGlob(file)}'`).join(', ')} to \`layering.exclude\``;

/** For `layering: true`. */
export function adviseOnGlobalRule({ rivals: [rival] }: Change): string {
  return /[?&]type=style\b/.test(rival!.sheet.query)
    ? `${RESTORE} write \`layer="${GLOBAL_LAYER}"\` on that component's \`<style>\` tag.`
    : 'To let it win again, mark its declaration `!important`.';
}

/**
 * For `layers`: brings the two sides of a change into `target`, where they meet as they did. That is
 * never below a library, so no override or variable in the same file is lost.
 */
export function adviseOnChange(change: Change, target: string, config: Config): string {
  const { own, rivals, isSameElement } = change;
  const others = isSameElement ? rivals.slice(0, 1) : rivals;
  const steps = [
    ...(own.layer === target ? [] : [moveRule(own, target, config, 'its')]),
    ...others.flatMap((rival) => {
      if (rival.layer === target) return [];
      return isSameElement && !rival.isLibrary
        ? moveRule(rival, target, config, "the other rule's")
        : `rename the entries for \`${rival.layer}\` to \`${target}\`, and move them right after its first`;
    }),
  ];
  const restore = `${RESTORE} ${[...new Set(steps)].join('; and ')}.`;
  return isSameElement ? restore : `${INSPECT}\n${restore}`;
}

function moveRule(one: Contender, target: string, config: Config, whose: string): string {
  const { sheet, rule, selector } = one;
  const { options, layers, context } = config;
  const byOrigin = options.inlined === 'origin';
  const findLayer = (file: string) => layers.findLayer(path.resolve(context, file));
  const isInlined = selector.at.file !== sheet.file;
  if (one.isLibrary && !byOrigin) {
    const setOrigin = "set `inlined: 'origin'`";
    return findLayer(selector.at.file) === target
      ? setOrigin
      : `${setOrigin}, and ${moveFiles([selector.at.file])}`;
  }
  // With 'origin', a rule that a mixin has put together takes the strongest layer of its files.
  if (byOrigin && isInlined) return moveFiles([selector.at.file, ...(rule.declaredIn ?? [])]);
  return sheet.block || sheet.query.includes(PARAM.chosen)
    ? `write \`layer="${target}"\` on ${whose} \`<style>\` tag`
    : moveFiles([sheet.file, ...(byOrigin ? (rule.declaredIn ?? []) : [])]);

  function moveFiles(all: string[]): string {
    const files = all.filter((file) => findLayer(file) !== target);
    // A file goes into the first entry that matches it.
    const earlier = new Set(layers.names.slice(0, layers.names.indexOf(target)));
    const exclusions = files.flatMap((file) => {
      const layer = findLayer(file);
      return layer && earlier.has(layer)
        ? `add '${toGlob(file)}' to the \`exclude\` of \`${layer}\`, and `
        : [];
    });
    return `${exclusions.join('')}add ${printEntry(target, files)} right after the first entry for \`${target}\` in \`layering.layers\``;
  }
}
