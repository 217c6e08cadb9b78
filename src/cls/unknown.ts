import type { ModuleExports } from '../css/rename';
import { blankComments } from '../css/tokens';
import { configError, errorAt, type Finding, locate } from '../diagnostics/finding';
import { nearest } from '../diagnostics/nearest';
import type { Place } from '../text/source-file';
import type { ClsOptions } from './options';
import type { ClassName } from './values';

/** The class names that a template uses, and the `<style module>` block that must define them. */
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
  if ('mismatch' in found) {
    const wayOut = "To build without the check of class names, set `cls: { unknownClass: 'off' }`.";
    return [configError(`${found.mismatch} ${wayOut}`)];
  }
  const keys = new Set(found.keys);
  return usage.names
    .filter(({ name }) => !keys.has(name))
    .map(({ name, place }) => ({
      severity,
      at: locate(place),
      hasNoRule: true,
      message: `\`${name}\` is not a class of this component's \`<style module>\``,
      fix: explainDropped(name, usage.block) ?? suggest(name, keys) + hintAtEmptyRule(usage.block),
      key: { check: 'unknownClass', subject: name },
    }));
}

/** The opening tag and the content of a style block. */
function readBlock({ source, offset }: Place): { tag: string; content: string } {
  const [, tag = '', content = ''] =
    /^((?:"[^"]*"|'[^']*'|[^>"'])*)>(.*?)(?:<\/style|$)/s.exec(source.text.slice(offset)) ?? [];
  return { tag, content: tag.endsWith('/') ? '' : content };
}

const PREPROCESSED = /\b(?:s[ac]ss|less|styl(?:us)?)["']/;

/** Says why a class that the block's source does have is not among its exports. */
function explainDropped(name: string, block: Place): string | undefined {
  const { tag, content } = readBlock(block);
  const text = blankComments(content, PREPROCESSED.test(tag));
  const selector = `\\.${name.replace(/\W/g, '\\$&')}(?![\\w-])`;
  const has = (before: string, after: string) => new RegExp(before + selector + after).test(text);
  if (has(':global[^,{}]*?', '')) {
    return 'The block has it as a global class, so write it in `class`.';
  }
  if (has('', '[^{};]*\\{[\\s;]*\\}')) {
    return `Its rule is empty, and the stylesheet's compiler drops an empty rule. Give .${name} a declaration, or take the name out of the template.`;
  }
  return undefined;
}

/**
 * A hint for a class whose empty rule we could not see, as it may be in another file or in a syntax
 * without braces.
 */
function hintAtEmptyRule(block: Place): string {
  const { tag, content } = readBlock(block);
  const hasOtherFiles = /\ssrc\s*=/.test(tag) || /@(?:use|import|forward|require)\b/.test(content);
  return (hasOtherFiles || !content.includes('{')) && PREPROCESSED.test(tag)
    ? ' An empty rule defines no class, as the preprocessor drops it.'
    : '';
}

function suggest(name: string, keys: Set<string>): string {
  const near = nearest(name, keys);
  const otherwise = `define .${name} there, or use \`class\` for a global name.`;
  if (keys.size === 0) return `The block has no classes: ${otherwise}`;
  if (near === undefined) return `Correct the name, ${otherwise}`;
  const renamed =
    /[-_]/.test(name) && name.replace(/[-_]/g, '').toLowerCase() === near.toLowerCase();
  return renamed
    ? `Did you mean \`${near}\`? To keep names as written, give css-loader \`modules: { exportLocalsConvention: 'asIs' }\`, or native CSS \`exportsConvention: 'as-is'\`.`
    : `Did you mean \`${near}\`? If not, ${otherwise}`;
}
