/** Each rule that Chromium holds, as `layer|selector`. */
export const rulesOf = (page) =>
  page.evaluate(() => {
    const visit = (rules, layer) =>
      [...rules].flatMap((rule) => {
        if (rule instanceof CSSLayerStatementRule) return [];
        const name = rule instanceof CSSLayerBlockRule ? rule.name : rule.layerName;
        const inside = [layer, name].filter(Boolean).join('.');
        if (rule instanceof CSSLayerBlockRule) return visit(rule.cssRules, inside);
        if (rule instanceof CSSImportRule) return visit(rule.styleSheet.cssRules, inside);
        return { layer, text: rule.cssText };
      });
    return [...document.styleSheets].flatMap((sheet) => visit(sheet.cssRules, ''));
  });
