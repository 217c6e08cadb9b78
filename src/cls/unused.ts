import type { Root } from 'postcss';
import { listReusedClasses } from '../css/source/reuse';
import { type Finding, locate } from '../diagnostics/finding';
import type { Block, Descriptor } from '../sfc/descriptor';
import type { Place, SourceFile } from '../text/source-file';
import { getModuleName } from './class-map';
import { splitWords } from './lookup';
import type { Usage } from './unknown';

/** The texts of a component that may use the classes of one of its module blocks. */
export interface Component {
  source: SourceFile;
  sfc: Descriptor;
  block: Block;
  /** The template's text, also from a `src`. */
  template: string;
  /** Set if `cls` reads this block. */
  usage?: Usage;
}

const TRANSITION_CLASS = /^(.+)-(?:(?:enter|leave|appear)(?:-(?:from|active|to))?|move)$/;
/** With any of these, code that we cannot see may read the class map. */
const ESCAPES_IN_SCRIPT = /useCssModule|__cssModules|\bmixins\b|\bextends\s*:/;
const VUE_COMPOSABLE = /^use(?:Attrs|Slots|Id|Model|TemplateRef|Host|ShadowRoot)$/;
const ESCAPES_IN_PUG = /^\s*(?:include|extends)\b|&attributes/m;

/** Turns `my-name` into `myName`, so that both match: `exportsConvention` may export either. */
const withoutSeparators = (name: string) =>
  name.replace(/[-_]+(.)/g, (_, letter: string) => letter.toUpperCase());

/** `transition` is for a class such as `.fade-enter-active`: the module renames it, so `<Transition>` never applies it. */
export type Verdict = 'used' | 'unused' | 'transition';

export const joinScripts = ({ scripts }: Descriptor): string =>
  scripts.map(({ content }) => content).join('\n');

/** Whether a script calls a `useX()` that it neither imports nor declares, as with auto-imports. */
function callsUnknownComposable(script: string): boolean {
  const uses = Array.from(script.matchAll(/(function\s+|\.)?\b(use[A-Z]\w*)\s*([(<])?/g));
  const known = new Set(uses.filter(([, before, , call]) => before || !call).map((use) => use[2]));
  return uses.some(([, , name]) => !known.has(name) && !VUE_COMPOSABLE.test(name!));
}

/** Makes the test of whether a class of the block is used. Undefined if the component might use any class. */
export function createUseJudge(
  { source, sfc, block, template, usage }: Component,
  root: Root,
): ((name: string) => Verdict) | undefined {
  const script = joinScripts(sfc);
  if (usage?.isComputed || sfc.scripts.some(({ src }) => src) || ESCAPES_IN_SCRIPT.test(script)) {
    return undefined;
  }
  if (callsUnknownComposable(script)) return undefined;
  if (sfc.template?.lang && ESCAPES_IN_PUG.test(template)) return undefined;

  const names = usage?.names.map(({ name }) => name) ?? [];
  const styles = sfc.styles.map(({ content }) => content).join('\n');
  const map = getModuleName(block).replace(/\W/g, '\\$&');
  const member = `(?:!?\\??\\.([\\p{ID_Continue}$]+)|(?:\\?\\.)?\\[\\s*["'\`]([^"'\`$]+)["'\`]\\s*\\])?`;
  const code = `${template}\n${script}\n${styles.match(/v-bind.*/g)?.join('\n')}`;
  for (const [, plain, quoted] of code.matchAll(
    new RegExp(`(?<![\\w$-])${map}(?![\\w$-])${member}`, 'gu'),
  )) {
    if (!plain && !quoted) return undefined;
    names.push(plain ?? quoted!);
  }

  root.walkDecls(/^compose(?:s|-with)$/, ({ value }) => {
    for (const part of value.split(',')) {
      if (!/\sfrom\s/.test(part)) names.push(...splitWords(part));
    }
  });
  root.walkRules(':export', (rule) =>
    rule.walkDecls(({ prop, value }) => void names.push(prop, ...(value.match(/[\w-]+/g) ?? []))),
  );
  // A preprocessor may use a class where the compiled CSS does not show it: `@extend`, or a Less mixin.
  names.push(...listReusedClasses(source));

  const used = new Set(names.map(withoutSeparators));
  const transitions = findTransitionNames(template);
  return (name) => {
    if (used.has(withoutSeparators(name))) return 'used';
    const base = TRANSITION_CLASS.exec(name)?.[1];
    if (base === undefined) return 'unused';
    if (!transitions.has(undefined)) return transitions.has(base) ? 'transition' : 'unused';
    // With a bound transition name, count `.fade-enter` as used if `fade` is: `:name="$style.fade"`
    // works when generated class names end in `[local]`.
    return used.has(withoutSeparators(base)) ? 'used' : 'transition';
  };
}

/** The names of a template's transitions. Undefined stands for one that is bound. */
function findTransitionNames(template: string): Set<string | undefined> {
  const tags = template.matchAll(/\btransition(?:-?group)?\b((?:"[^"]*"|'[^']*'|[^>)"'])*)/gi);
  return new Set(
    Array.from(tags, ([, attributes]) => {
      if (/:name\b|v-bind=/.test(attributes!)) return undefined;
      return /\bname\s*=\s*["']?([\w-]+)/.exec(attributes!)?.[1] ?? 'v';
    }),
  );
}

export function describeUnusedClass(
  name: string,
  verdict: Verdict,
  { source, offset }: Place,
  severity: Finding['severity'],
): Finding {
  const column = source.text
    .slice(offset, offset + 200)
    .split(/[,{\n]/, 1)[0]!
    .search(`\\.${name.replace(/\W/g, '\\$&')}(?![\\w-])`);
  return {
    severity,
    at: locate(source.at(offset + Math.max(column, 0))),
    ...(verdict === 'transition'
      ? {
          message: `\`.${name}\` never applies: \`<style module>\` renames it, and \`<Transition>\` adds the name as written`,
          fix: `Write \`:global(.${name})\`.`,
        }
      : {
          message: `\`.${name}\` is a class of this \`<style module>\` that nothing uses`,
          fix: 'Remove it, or write :global() round it if it is a class from outside.',
        }),
    key: { check: 'unusedClass', subject: name },
  };
}
