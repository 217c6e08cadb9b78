import type { Compilation } from 'webpack';
import { stylesheetsOf } from '../bundler/chunks';
import { findCalls, mayHaveOwnCalls } from '../css-vars/calls';
import { PREFIX } from '../diagnostics/finding';
import { addDiagnostic } from './diagnostics';

/** Warns of a `v-bind-m()` that has reached a CSS file without passing our loader. */
export function reportUnbound(compilation: Compilation): void {
  if (compilation.errors.length > 0) return;
  for (const { name, css } of stylesheetsOf(compilation)) {
    const call = mayHaveOwnCalls(css) && findCalls(css).find(({ plain }) => !plain);
    if (!call) continue;
    const text =
      `${PREFIX} ${name} still has \`${css.slice(call.start, call.end).slice(0, 80)}\`, from a stylesheet that bypasses \`module.rules\`.\n\n` +
      "Import that stylesheet from a component's <style> block, with no loaders in the request.";
    addDiagnostic(compilation, { severity: 'warning', text });
  }
}
