import type { ModuleExports } from '../css/modules';
import { errorAt, type Finding } from '../diagnostics/finding';
import { nearest } from '../diagnostics/nearest';
import type { Place } from '../files/source-file';
import type { ClsOptions } from './options';
import type { ClassName } from './values';

/** What a component asks of its module block. */
export interface Usage {
  /** The block's number among the style blocks, and its opening tag. */
  index: number;
  block: Place;
  names: ClassName[];
  /** The template also has a name that is known only at run time. */
  isComputed: boolean;
}

const PROBLEMS = {
  disabled: [
    'CSS Modules are not enabled for this block',
    "Add a rule with `resourceQuery: /module/` that gives css-loader `modules: { namedExport: false, exportLocalsConvention: 'asIs' }`.",
  ],
  namedExport: [
    'css-loader exports these classes by name, while Vue imports them as a default export',
    "Set `modules: { namedExport: false, exportLocalsConvention: 'asIs' }` in css-loader's options.",
  ],
} as const;

export const NAMES_NOT_CHECKED = "the template's class names were not checked against this block";

export function checkUsage(
  usage: Usage,
  found: ModuleExports,
  options: Required<ClsOptions>,
): Finding[] {
  const { attrName, unknownClass: severity } = options;
  if ('problem' in found) {
    const [reason, fix] = PROBLEMS[found.problem];
    return [errorAt(usage.block, `\`${attrName}\` finds no classes: ${reason}`, fix)];
  }
  if (severity === 'off') return [];
  const keys = new Set(found.keys);
  return usage.names
    .filter(({ name }) => !keys.has(name))
    .map(({ name, place }) => ({
      severity,
      place,
      message: `\`${name}\` is not a class of this component's \`<style module>\``,
      fix: suggest(name, keys),
      key: { check: 'unknownClass', subject: name },
    }));
}

function suggest(name: string, keys: Set<string>): string {
  const near = nearest(name, keys);
  const otherwise = `define .${name} there, or use \`class\` for a global name.`;
  if (keys.size === 0) return `The block has no classes: ${otherwise}`;
  if (near === undefined) return `Correct the name, ${otherwise}`;
  const renamed =
    /[-_]/.test(name) && name.replace(/[-_]/g, '').toLowerCase() === near.toLowerCase();
  return renamed
    ? `Did you mean \`${near}\`? To keep names as written, give css-loader \`modules: { exportLocalsConvention: 'asIs' }\`.`
    : `Did you mean \`${near}\`? If not, ${otherwise}`;
}
