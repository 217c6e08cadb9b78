// Keeps `global` above the layers that the build's CSS declares, where the build cannot write their
// order into a CSS file: with style-loader, and in a dev server, which compiles files one by one.
import { GLOBAL_LAYER } from './names';

const queries = new Map<string, MediaQueryList>();

function matchesMedia({ mediaText }: MediaList): boolean {
  if (!queries.has(mediaText)) {
    queries.set(mediaText, matchMedia(mediaText));
    queries.get(mediaText)!.addEventListener('change', followMedia);
  }
  return queries.get(mediaText)!.matches;
}

/** False for a rule whose `@media` or `@supports` fails, as a browser then ignores its layers. */
function applies(rule: CSSRule): boolean {
  if (rule instanceof CSSMediaRule) return matchesMedia(rule.media);
  if (rule instanceof CSSSupportsRule) return CSS.supports(rule.conditionText);
  if (!(rule instanceof CSSImportRule)) return true;
  return matchesMedia(rule.media) && (!rule.supportsText || CSS.supports(rule.supportsText));
}

function listLayers(rules: CSSRuleList, skipsFalse: boolean): string[] {
  return Array.from(rules).flatMap((rule): readonly string[] => {
    if (rule === inserted) return [];
    const names = listOwnLayers(rule, skipsFalse);
    return skipsFalse && names.length > 0 && !applies(rule) ? [] : names;
  });
}

function listOwnLayers(rule: CSSRule, skipsFalse: boolean): readonly string[] {
  if (rule instanceof CSSLayerStatementRule) return rule.nameList;
  if (rule instanceof CSSLayerBlockRule) return [rule.name];
  if (rule instanceof CSSImportRule) return [rule.layerName ?? ''];
  // A layer can also be named inside a style rule or an `@scope`.
  return 'cssRules' in rule ? listLayers(rule.cssRules as CSSRuleList, skipsFalse) : [];
}

function listTopLevelLayers(sheet: CSSStyleSheet, skipsFalse = false): string[] {
  try {
    return listLayers(sheet.cssRules, skipsFalse).map((name) => /^(?:\\.|[^.])*/s.exec(name)![0]);
  } catch {
    return []; // A stylesheet from another origin cannot be read.
  }
}

let inserted: CSSRule | undefined;

function declareOrder(): void {
  // Skip stylesheets from outside the build, as a production build would. Ours can be told apart
  // because each one that has a layer also names `global`.
  const sheets = Array.from(document.styleSheets)
    .map((sheet) => ({ sheet, names: listTopLevelLayers(sheet) }))
    .filter(({ names }) => names.includes(GLOBAL_LAYER));
  const active = sheets.map(({ sheet }) => sheet).filter(({ media }) => matchesMedia(media));
  const authored = new Set([
    ...active.flatMap((sheet) => listTopLevelLayers(sheet, true)),
    ...sheets.flatMap(({ names }) => names),
  ]);
  for (const name of ['', GLOBAL_LAYER]) authored.delete(name);

  const [first] = active;
  const statement = `@layer ${[...authored, GLOBAL_LAYER].join(', ')};`;
  const holder = inserted?.parentStyleSheet;
  if (holder === first && inserted?.cssText === statement) return;
  if (holder && holder.cssRules[0] === inserted) holder.deleteRule(0);
  inserted = first && authored.size > 0 ? first.cssRules[first.insertRule(statement)] : undefined;
}

function followMedia(): void {
  const before = inserted;
  declareOrder();
  if (inserted === before) return;
  // Add and delete an empty rule in each stylesheet to force a restyle. After the layer order
  // changes, Chromium restyles only for the stylesheets that were edited.
  for (const sheet of Array.from(document.styleSheets)) {
    if (!listTopLevelLayers(sheet).includes(GLOBAL_LAYER)) continue;
    sheet.deleteRule(sheet.insertRule(`@layer ${GLOBAL_LAYER} {}`, sheet.cssRules.length));
  }
}

if (typeof CSSLayerBlockRule !== 'undefined') {
  const changes = { childList: true, subtree: true, characterData: true };
  new MutationObserver(declareOrder).observe(document.head, changes);
  document.head.addEventListener('load', declareOrder, true);
  declareOrder();
}
