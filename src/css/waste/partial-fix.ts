import { formatLocation } from '../../diagnostics/finding';
import { findPackageName } from '../../files/paths';
import { remember } from '../../utils/collections';
import { type AnyRule, getProvenance, listRules, locateRule, type ReadSource } from '../bundle';
import { detectLanguage } from '../language';
import type { SheetModel } from '../model';
import { listReusedClasses } from '../source/reuse';
import { classNames } from '../tokens';

/** A file that is compiled into several stylesheets. */
export interface RepeatedPartial {
  name: string;
  /** The files that wrote its rules: itself, and those that it imports. */
  files: Set<string>;
  sheets: SheetModel[];
  /** The loader's `additionalData` imports it, and no line of a file does. */
  isInjected: boolean;
  /** The entry loads it as a global stylesheet already, so the other copies can simply go. */
  isLoaded: boolean;
  /** Whether another stylesheet has the very same rule. */
  isRepeated: (rule: AnyRule) => boolean;
}

/** Syntax that only a scoped block compiles. Anywhere else, the browser drops the rule. */
const SCOPED_SYNTAX = /:(?:deep|slotted|global)(?=\()|::v-(?:deep|slotted|global)|>>>|\/deep\//;

/** Says how to ship a partial's rules once, with a sentence for each thing that moving them would break. */
export function explainPartialFix(partial: RepeatedPartial, readSource: ReadSource): string {
  const { name, files, sheets, isInjected, isLoaded, isRepeated } = partial;
  if (sheets.length === 1) return 'Import it once, and remove the other imports.';

  const rules = listRules(sheets[0]!).filter((rule) => files.has(locateRule(rule).file));
  const reused = findReusedClasses(partial, rules, readSource);
  const imports = isInjected ? "the loader's options (`additionalData`)" : 'the imports below';
  const library = findPackageName(name);
  const split = library
    ? `Point ${imports} at the files of ${library} that have only its variables and mixins.`
    : isLoaded
      ? 'If a stylesheet needs its variables or mixins, move those to a file with no rules, and import that file.'
      : `Move its variables and mixins to a file with no rules, and point ${imports} at that file.`;
  const unique = rules.find(
    (rule) =>
      !isRepeated(rule) &&
      !getProvenance(rule).mixin &&
      !listClasses(rule).some((className) => reused.includes(className)),
  );
  const keepUnique =
    unique &&
    `Put the rules that are compiled anew for each stylesheet, such as the one at ${formatLocation(locateRule(unique))}, in the imported file too.`;

  if (sheets.some(({ scope }) => scope.modules === 'local')) {
    const shared = [
      ...reused.map((className) => `.${className}`),
      ...findSharedNames(partial, rules),
    ];
    return joinSentences(
      'Move its rules to one `.module` file, and import that in the scripts that use its classes.',
      split,
      shared[0] &&
        `Keep the rules for ${listNames(shared)} in that file too, as the blocks' own CSS refers to them.`,
      keepUnique,
    );
  }

  const isScoped = sheets.some(({ scope }) => scope.scoped);
  const language = detectLanguage(name);
  const classes = listNames(reused.map((className) => `.${className}`));
  const placeholder = `${language === 'stylus' ? '$' : '%'}${reused[0]}`;
  const isReferenced = language === 'less' && reused.length > 0;
  const syntax = isScoped && SCOPED_SYNTAX.exec(rules.flatMap(listSelectors).join())?.[0];
  return joinSentences(
    !isLoaded && 'Import its rules once, in the entry script, before the components.',
    !isLoaded && isScoped && 'That makes them global.',
    isLoaded &&
      `The entry already loads its rules${isReferenced ? '' : `, so remove ${isInjected ? `it from ${imports}` : 'each import below'}`}.`,
    isReferenced
      ? `Change ${imports} to \`@import (reference)\`, which emits no rules and lets the stylesheets go on using ${classes}.`
      : split,
    reused[0] &&
      !isReferenced &&
      `The stylesheets \`@extend\` ${classes}: copy the rules of each such class into that file as a placeholder, and write \`@extend ${placeholder}\`.`,
    keepUnique,
    syntax &&
      `Write the global rules without \`${syntax.replace(/^:\w+$/, '$&()')}\`, which works only in a scoped block.`,
  );
}

const joinSentences = (...sentences: (string | false | undefined)[]) =>
  sentences.filter(Boolean).join(' ');

function listNames(names: string[]): string {
  const distinct = [...new Set(names)];
  const shown = distinct.slice(0, 5).map((name) => `\`${name}\``);
  return shown.join(', ') + (distinct.length > 5 ? ` and ${distinct.length - 5} more` : '');
}

const listSelectors = (rule: AnyRule) =>
  'selectors' in rule ? rule.selectors.map(({ text }) => text) : [];
const listClasses = (rule: AnyRule) => listSelectors(rule).flatMap(classNames);

/** For each stylesheet and each of its sources, the classes that the source extends or composes. */
const reusedBySheet = new WeakMap<SheetModel, Map<string, string[]>>();

/** The partial's classes that the app's other files extend, compose, or call as Less mixins. */
function findReusedClasses(
  { name, files, sheets }: RepeatedPartial,
  rules: AnyRule[],
  readSource: ReadSource,
): string[] {
  const reused = sheets.flatMap((sheet) => {
    const known = remember(reusedBySheet, sheet, () => new Map<string, string[]>());
    return [sheet.file, ...sheet.imports.flatMap(({ target }) => target ?? [])]
      .filter((file) => file !== name && !files.has(file) && !findPackageName(file))
      .flatMap((file) =>
        remember(known, file, () => {
          const source = readSource(file);
          return source ? listReusedClasses(source) : [];
        }),
      );
  });
  const defined = new Set(reused.length > 0 ? rules.flatMap(listClasses) : []);
  return [...new Set(reused)].filter((className) => defined.has(className)).sort();
}

/**
 * The partial's classes and keyframes that other rules of the stylesheets name, as `.card .title`
 * names `.title`. CSS Modules give the two the same final name only within one module.
 */
function findSharedNames({ files, sheets }: RepeatedPartial, rules: AnyRule[]): string[] {
  const others = sheets.flatMap(listRules).filter((rule) => !files.has(locateRule(rule).file));
  const classes = new Set(others.flatMap(listClasses));
  const animations = new Set(
    others
      .flatMap(({ declarations }) => declarations)
      .flatMap(({ property, value }) => (/animation/.test(property) ? value.split(/[\s,]+/) : [])),
  );
  return rules.flatMap((rule) => {
    if ('params' in rule) return animations.has(rule.params) ? `@keyframes ${rule.params}` : [];
    return listClasses(rule).flatMap((className) =>
      classes.has(className) ? `.${className}` : [],
    );
  });
}
