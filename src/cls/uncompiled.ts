import { type Finding, locate } from '../diagnostics/finding';
import type { Element } from '../sfc/descriptor';
import type { Place, SourceFile } from '../text/source-file';
import { isBindingOf } from './values';

export const isClsAttribute = (name: string, attrName: string): boolean =>
  name === attrName || isBindingOf(attrName, name);

/** Where `cls` first stands on an HTML element. On a component it may be a prop. */
export function findOnNativeElement(
  source: SourceFile,
  elements: Element[],
  attrName: string,
): Place | undefined {
  const attribute = elements
    .flatMap(({ isNative, attributes }) => (isNative ? attributes : []))
    .find(({ name }) => isClsAttribute(name, attrName));
  return attribute && source.at(attribute.start);
}

export const noModuleBlock = (place: Place, attrName: string): Finding => ({
  severity: 'warning',
  at: locate(place),
  hasNoRule: true,
  message: `\`${attrName}\` gives no class, as this component has no \`<style module>\` with any CSS`,
  fix: 'Add `module` to its <style> block, or use `class` for a global name.',
  key: { check: 'uncompiledCls', subject: attrName },
});

export const unknownLanguage = (place: Place, attrName: string, lang: string): Finding => ({
  severity: 'warning',
  at: locate(place),
  hasNoRule: true,
  message: `\`${attrName}\` gives no class, as it is compiled only in HTML and Pug, and this template is in ${lang}`,
  fix: 'Bind `class` to `$style.name` instead.',
  key: { check: 'uncompiledCls', subject: attrName },
});
