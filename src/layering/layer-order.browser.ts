// Keeps `global` above the layers that the build's CSS declares, where the build cannot write their
// order into a CSS file: with style-loader, and in a dev server, which compiles files one by one.
import { GLOBAL_LAYER } from './names';

function listLayers(rules: CSSRuleList): string[] {
  return Array.from(rules).flatMap((rule): readonly string[] => {
    if (rule === inserted) return [];
    if (rule instanceof CSSLayerStatementRule) return rule.nameList;
    if (rule instanceof CSSLayerBlockRule) return [rule.name];
    if (rule instanceof CSSImportRule) return [rule.layerName ?? ''];
    return rule instanceof CSSConditionRule ? listLayers(rule.cssRules) : [];
  });
}

function listTopLevelLayers(sheet: CSSStyleSheet): string[] {
  try {
    return listLayers(sheet.cssRules).map((name) => /^(?:\\.|[^.])*/s.exec(name)![0]);
  } catch {
    return []; // A stylesheet from another origin cannot be read.
  }
}

let inserted: CSSRule | undefined;

function declareOrder(): void {
  // Only the build's own stylesheets count, as in production. Each that has a layer names `global`.
  const sheets = Array.from(document.styleSheets)
    .map((sheet) => ({ sheet, names: listTopLevelLayers(sheet) }))
    .filter(({ names }) => names.includes(GLOBAL_LAYER));
  const authored = new Set(sheets.flatMap(({ names }) => names));
  for (const name of ['', GLOBAL_LAYER]) authored.delete(name);

  const first = sheets[0]?.sheet;
  const statement = `@layer ${[...authored, GLOBAL_LAYER].join(', ')};`;
  const holder = inserted?.parentStyleSheet;
  if (holder === first && inserted?.cssText === statement) return;
  if (holder && holder.cssRules[0] === inserted) holder.deleteRule(0);
  inserted = first && authored.size > 0 ? first.cssRules[first.insertRule(statement)] : undefined;
}

if (typeof CSSLayerBlockRule !== 'undefined') {
  const changes = { childList: true, subtree: true, characterData: true };
  new MutationObserver(declareOrder).observe(document.head, changes);
  document.head.addEventListener('load', declareOrder, true);
  declareOrder();
}
