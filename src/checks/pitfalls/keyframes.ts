// Finds animations that name scoped `@keyframes` in vain: Vue renames the keyframes of a scoped
// block, and their uses in that one block alone.
import { locateRule } from '../../css/bundle';
import type { SheetModel } from '../../css/model';
import { compareLocations, formatLocation, type Location } from '../../diagnostics/finding';
import { inNodeModules } from '../../files/paths';
import type { AppMarkup } from '../../markup/app';
import type { BuildMentions } from '../../markup/mentions';
import type { ComponentModel } from '../../markup/model';
import { compileScoped } from '../../markup/scoping';
import { groupBy, memoize } from '../../utils/collections';
import type { Pitfall } from '.';

const ANIMATION = /^(?:-\w+-)?animation(?:-name)?$/i;
/**
 * Keywords of the `animation` shorthand. They never count as names, though `@keyframes reverse` is
 * valid.
 */
const KEYWORD =
  /^(?:linear|ease(?:-in)?(?:-out)?|infinite|normal|reverse|alternate|forwards|backwards|both|running|paused|none)$/;

/** A declaration or an inline style that may name some keyframes. */
interface Use {
  property: string;
  value: string;
  at: Location;
  /** Absent for an inline style. */
  sheet?: SheetModel;
}

/** The words of a value, without the names of its functions. */
const listWords = (value: string): string[] =>
  value.match(/(?<![\w*.-])[a-z_-][\w-]*(?![\w*(-])/gi) ?? [];

const readSheet = memoize((sheet: SheetModel) => {
  const uses = sheet.rules.flatMap((rule): Use[] =>
    rule.selectors.length === 0
      ? []
      : rule.declarations
          .filter(({ property }) => ANIMATION.test(property) || property.startsWith('--'))
          .map(({ property, value }) => ({ property, value, sheet, at: locateRule(rule) })),
  );
  return {
    keyframes: sheet.atRules.filter(({ name }) => name.endsWith('keyframes')),
    // Skip a CSS Module, which renames animations by rules of its own.
    animations: sheet.scope.modules ? [] : uses.filter(({ property }) => ANIMATION.test(property)),
    variables: groupBy(uses, ({ property }) => property),
  };
});

const listInlineUses = memoize(
  ({ file, templateFile, elements = [], animations = [] }: ComponentModel): Use[] => [
    ...elements.flatMap(({ animations: values = [], line, column }) =>
      values.map((value) => ({
        property: 'animation',
        value,
        at: { file: templateFile ?? file, line, column },
      })),
    ),
    ...animations.map(({ value, ...position }) => ({
      property: 'animation',
      value,
      at: { file, ...position },
    })),
  ],
);

/**
 * The keyframe names in a declaration that Vue does not rename. For a scoped block, we compile the
 * declaration with the installed Vue to find out.
 */
const listUnrenamed = memoize((use: Use) => {
  let words: string[] | undefined;
  return (app: AppMarkup): string[] => {
    if (words) return words;
    const { sheet, property, value } = use;
    const own = sheet?.scope.scoped
      ? readSheet(sheet).keyframes.filter(({ params }) => value.includes(params))
      : [];
    const source = `${own.map(({ name, params }) => `@${name} ${params}{}`).join('')}a{${property}:${value}}`;
    const compiled =
      own.length > 0
        ? (compileScoped(app.getVue(), source)?.split(`{${property}:`)[1] ?? '')
        : value;
    return (words = listWords(compiled).filter((word) => !KEYWORD.test(word)));
  };
});

export function findRenamedKeyframes(
  app: AppMarkup,
  sheets: SheetModel[],
  getMentions: () => BuildMentions,
): Pitfall[] {
  const all = sheets.flatMap((sheet) =>
    readSheet(sheet).keyframes.map((rule) => ({ sheet, rule })),
  );
  // Skip scoped keyframes whose name global CSS also defines, as every use then finds an animation.
  const global = new Set(
    all.flatMap(({ sheet, rule }) => (sheet.scope.scoped ? [] : listWords(rule.params))),
  );
  const scoped = groupBy(
    all.filter(
      ({ sheet, rule }) =>
        sheet.scope.scoped &&
        !sheet.scope.modules &&
        !global.has(rule.params) &&
        !inNodeModules(rule.at.file),
    ),
    ({ rule }) => rule.params,
  );
  if (scoped.size === 0) return [];

  const uses = new Set([
    ...sheets.flatMap((sheet) => readSheet(sheet).animations),
    ...app.components.flatMap(listInlineUses),
  ]);
  const variables = new Set<string>();
  const broken: { name: string; use: Use }[] = [];
  for (const use of uses) {
    for (const name of listUnrenamed(use)(app)) {
      if (scoped.has(name) && !inNodeModules(use.at.file)) broken.push({ name, use });
      if (!name.startsWith('--') || variables.has(name)) continue;
      variables.add(name);
      for (const setter of sheets.flatMap((sheet) => readSheet(sheet).variables.get(name) ?? [])) {
        uses.add(setter);
      }
    }
  }

  return [...groupBy(broken, ({ name }) => name)].flatMap(([name, found]) => {
    const { app: own, listPackages } = getMentions();
    if ([own, ...listPackages()].some(({ keyframes }) => keyframes.has(name))) return [];
    // Of several blocks with this name, a use most likely means the one in its own file.
    const definitions = scoped.get(name)!.sort((a, b) => compareLocations(a.rule.at, b.rule.at));
    const findMeant = ({ sheet, at }: Use) =>
      definitions.find((definition) => definition.sheet.file === (sheet ?? at).file) ??
      definitions[0]!;
    return [
      ...groupBy(
        found.map(({ use }) => use),
        findMeant,
      ),
    ].map(([{ rule }, meant]) => {
      const places = [
        ...new Set(
          meant
            .map(({ at }) => at)
            .sort(compareLocations)
            .map(formatLocation),
        ),
      ];
      const more = places.length > 1 ? ` and ${places.length - 1} more` : '';
      return {
        source: rule,
        subject: `@keyframes ${name}`,
        problem: `is renamed by Vue, but its use at ${places[0]}${more} is not, so that animation never runs`,
        fix: 'Vue renames only the names that are written out in `animation` and `animation-name` of the same block. Move the `@keyframes` to a `<style>` without `scoped`.',
      };
    });
  });
}
