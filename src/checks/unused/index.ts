import type { ReadSource } from '../../css/bundle';
import type { SheetModel } from '../../css/model';
import { readFacts } from '../../css/selector-facts';
import { withMixinCall } from '../../css/source/mixins';
import { type Finding, formatLocation } from '../../diagnostics/finding';
import { inNodeModules } from '../../files/paths';
import { AppMarkup } from '../../markup/app';
import {
  getNamespace,
  type Library,
  listClassesInCss,
  listLibraries,
} from '../../markup/libraries';
import { listNames, Matcher, NOTHING_UNSEEN } from '../../markup/match';
import type { PlacedSelector } from '../../markup/meet';
import type { ComponentModel } from '../../markup/model';
import { readScopedSelector } from '../../markup/scoping';
import { isPageTag } from '../../markup/selector';
import { BuildNames } from '../../markup/unseen';
import { compareTexts, groupBy, memoize, once, remember } from '../../utils/collections';
import type { BuildFacts } from '../facts';
import { crossesTeleport } from '../pitfalls/teleports';
import { explainLostClass, explainUnused, type Reason } from './reasons';

type Facts = Pick<BuildFacts, 'sheets' | 'getMarkup' | 'getMentions' | 'readSource'>;

/** The app's own selectors in a stylesheet, by the place where each was written. */
const groupByPlace = memoize((sheet: SheetModel) =>
  groupBy(
    sheet.rules.flatMap((rule) =>
      rule.selectors
        .filter(({ at }) => rule.declarations.length > 0 && !inNodeModules(at.file))
        .map((selector): PlacedSelector => ({ sheet, rule, selector })),
    ),
    getPlace,
  ),
);

const getPlace = ({ selector: { at, text } }: PlacedSelector) =>
  at.line ? formatLocation(at) : `${at.file} ${text}`;

/** A place that may hold an unused selector, and its file. */
type Candidate = [place: string, file: string];

const toCandidate = (placed: PlacedSelector): Candidate => [
  getPlace(placed),
  placed.selector.at.file,
];

/** The classes of a stylesheet by their namespace, as `el-` for `.el-menu`. */
const groupByNamespace = memoize((sheet: SheetModel) =>
  groupBy(
    [...groupByPlace(sheet).values()].flatMap(([first]) =>
      listClassesInCss(first!.selector.text).map((name) => ({
        name,
        candidate: toCandidate(first!),
      })),
    ),
    ({ name }) => getNamespace(name),
  ),
);

/**
 * The places of a scoped block that its own template does not show to be in use. That is few of
 * them, and the list holds while the block and the template do, whatever else a rebuild changes.
 */
const listDoubtfulPlaces = memoize((sheet: SheetModel) => {
  const known = new WeakMap<ComponentModel, Candidate[]>();
  return (app: AppMarkup, owner: ComponentModel) =>
    remember(known, owner, () => {
      const ownNames = new Set(owner.elements?.flatMap(listNames));
      const getMatcher = once(() =>
        Matcher.for(new AppMarkup([], app.context), owner, NOTHING_UNSEEN),
      );
      const isInUse = ({ selector, rule }: PlacedSelector) => {
        // A selector such as `.card` or `.card:hover` needs no parser.
        if (ownNames.has(selector.text.replace(/(?:::?[\w-]+)+$/, ''))) return true;
        const steps = readScopedSelector(app.getVue(), selector, rule);
        const matcher = getMatcher();
        if (!steps || !matcher) return true;
        // Which tag a child's root has, only the child's template tells.
        const nodes = matcher.select(steps);
        return nodes.some(
          ({ kind, element }) =>
            !steps.at(-1)!.tag || kind === 'content' || element?.kind === 'element',
        );
      };
      return [...groupByPlace(sheet).values()]
        .filter((all) => !all.some(isInUse))
        .map(([first]) => toCandidate(first!));
    });
});

/**
 * Finds the app's selectors that no element can match, in any stylesheet that they are compiled
 * into.
 */
export function findUnusedSelectors(
  { sheets, getMarkup, getMentions, readSource }: Facts,
  severity: Finding['severity'],
  knownClasses: string[],
): Finding[] {
  const app = getMarkup();
  const libraries = listLibraries(sheets);
  const getNames = once(() => new BuildNames(app, getMentions(), sheets, knownClasses));
  const getMatcher = memoize((owner: ComponentModel) =>
    Matcher.for(getNames().app, owner, getNames()),
  );
  const ownSheets = sheets
    .filter(({ file }) => !inNodeModules(file))
    .sort((a, b) => compareTexts(a.file, b.file));
  const candidates = new Map(
    ownSheets.flatMap((sheet) => [
      ...app.findOwners(sheet).flatMap((owner) => listDoubtfulPlaces(sheet)(app, owner)),
      ...listOverrides(sheet, libraries),
    ]),
  );

  function explain(placed: PlacedSelector): Reason | undefined {
    const { sheet, rule, selector } = placed;
    const { classes, scopedElement } = readFacts(selector, sheet.scope);
    // The class of a scoped element may come from the component's own `:class`, so the matcher decides.
    const lost = classes
      .filter((name) => !scopedElement?.classes.includes(name))
      .map((name) => explainLostClass(name, getNames()))
      .find(Boolean);
    if (lost) return lost;

    const owners = app.findOwners(sheet);
    const steps = owners.length > 0 && readScopedSelector(app.getVue(), selector, rule);
    // `deadRules` names a scoped `body`.
    if (!steps || steps.some(({ scope, tag }) => scope && isPageTag(tag))) return undefined;
    if (!steps.some(({ scope, choices }) => scope ?? choices.length > 0)) return undefined;
    if (rule.conditions.some(({ name }) => name === 'scope')) return undefined;
    const reasons = owners.map((owner) => {
      const matcher = getMatcher(owner);
      if (!matcher || matcher.mayMatch(steps) || crossesTeleport(matcher, steps)) return undefined;
      return explainUnused(placed, steps, matcher, getNames());
    });
    return reasons.every(Boolean) ? reasons[0] : undefined;
  }

  // A partial, a mixin or a loop makes many selectors of one line, which can go only if all are unused.
  const sheetsByFile = groupBy(ownSheets.flatMap(listWrittenFiles), ({ file }) => file);
  return [...candidates].flatMap(([place, file]) => {
    const copies = sheetsByFile
      .get(file)!
      .flatMap(({ sheet }) => groupByPlace(sheet).get(place) ?? []);
    const reason = explain(copies[0]!);
    if (!reason || !copies.slice(1).every(explain)) return [];
    if (copies.some((copy) => isUsedByPreprocessor(copy, readSource))) return [];
    const { at, text, isAllowed, mixinCall } = copies[0]!.selector;
    const message = `\`${text}\` matches no element: ${reason.cause}`;
    const key = { check: 'unusedSelectors', subject: text };
    return { at, severity, message, fix: withMixinCall(reason.fix, mixinCall), key, isAllowed };
  });
}

const listWrittenFiles = memoize((sheet: SheetModel) => {
  const files = [...groupByPlace(sheet).values()].map(([first]) => first!.selector.at.file);
  return [...new Set(files)].map((file) => ({ file, sheet }));
});

/** The places of a stylesheet that have a class in a library's namespace, which its CSS lacks. */
function listOverrides(sheet: SheetModel, libraries: Library[]): Candidate[] {
  return libraries.flatMap(({ namespace, classes }) =>
    ((namespace && groupByNamespace(sheet).get(namespace)) || [])
      .filter(({ name }) => !classes.has(name))
      .map(({ candidate }) => candidate),
  );
}

/**
 * Whether the build needs a rule though no element does, as for `@extend .base` and Less's
 * `.base();`.
 */
function isUsedByPreprocessor(
  { sheet, selector }: PlacedSelector,
  readSource: ReadSource,
): boolean {
  const name = listClassesInCss(selector.text).at(-1);
  if (!name) return false;
  const dotted = `\\.${name}(?![\\w-])`;
  const use = new RegExp(
    `(?:@extends?|:extend\\(|@apply)[^;{}\\n]*${dotted}|${dotted}\\s*(?:\\(\\s*\\))?\\s*(?:!important\\s*)?[;}]`,
  );
  const files = new Set([sheet.file, ...sheet.imports.flatMap(({ target }) => target ?? [])]);
  const readStyles = (file: string) => {
    const text = inNodeModules(file) ? '' : (readSource(file)?.text ?? '');
    return sheet.block && file === sheet.file
      ? (text.match(/<style\b[^]*?<\/style>/g)?.join() ?? '')
      : text;
  };
  return [...files].some((file) => use.test(readStyles(file)));
}
