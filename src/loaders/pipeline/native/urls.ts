import type ValueParser from 'postcss-value-parser';
import type { Context } from '../../../bundler/context';
import { resolveImport } from '../../../bundler/resolve';
import { markFragment } from '../../../css/fragments';
import { detectLanguage } from '../../../css/language';
import { findReferences, isRemote } from '../../../css/references';
import type { Stylesheet } from '../../../css/stylesheet';
import { requireOwn } from '../../../files/packages';
import { requestFor } from '../../../files/paths';

/** css-loader reads `~name` as a package or an alias. Native CSS finds those without the `~`. */
const removeTilde = (url: string) => url.replace(/^~(?=[^/])/, '');

/** Spells each `@import` that css-loader would find in the way that native CSS does. */
export async function adaptImports(context: Context, sheet: Stylesheet): Promise<void> {
  const last = sheet.root.last;
  if (last?.type === 'atrule' && !last.nodes && !sheet.root.raws.semicolon) {
    // Compressed Sass ends without a semicolon, and both bundlers then read on into the next module.
    sheet.root.raws.semicolon = sheet.changed = true;
  }
  for (const reference of findReferences(sheet.root, false)) {
    const [, file, rest] = /^([^?#]*)(.*)/s.exec(reference.url)!;
    if (reference.external || (detectLanguage(file!) && !file!.startsWith('~'))) continue;
    const target = await resolveImport(context, 'css', context.context, file!);
    const url = target ? encodeURI(requestFor(context.context, target)) : removeTilde(file!);
    if (url === file || (target && !detectLanguage(target))) continue;
    reference.url = url + rest!;
    reference.save();
    sheet.changed = true;
  }
}

/** Spells each `url()` for native CSS. With `marksFragments`, a `#fragment` goes round the bundler. */
export function adaptUrls(sheet: Stylesheet, marksFragments: boolean): void {
  if (!/(?:url|image-set)\([^)]*[~#]|image-set\(/i.test(sheet.text)) return;
  const valueParser = requireOwn<typeof ValueParser>('postcss-value-parser');
  sheet.root.walkDecls((declaration) => {
    if (!/(?:url|image-set)\(/i.test(declaration.value)) return;
    const written = (declaration.raws.value?.raw ?? declaration.value).replace(/\burl\(/gi, 'url(');
    const value = valueParser(written);
    const marks = new Map<ValueParser.Node, string>();
    const adapt = (holder: ValueParser.Node, address: ValueParser.Node | undefined) => {
      if (!address || isRemote(address.value)) return;
      const [, file, fragment] = /^(.*?)(\??#.*)?$/s.exec(address.value)!;
      const isMarked = marksFragments && fragment;
      address.value = removeTilde(isMarked ? file! : address.value);
      if (isMarked) marks.set(holder, markFragment(fragment));
    };
    value.walk((node) => {
      if (node.type !== 'function') return;
      if (node.value === 'url') adapt(node, node.nodes[0]);
      if (!/image-set$/i.test(node.value)) return;
      for (const one of node.nodes) if (one.type === 'string') adapt(one, one);
    });
    const adapted = valueParser.stringify(value.nodes, (node) =>
      marks.has(node) ? valueParser.stringify(node) + marks.get(node)! : undefined,
    );
    if (adapted === written) return;
    declaration.value = adapted;
    sheet.changed = true;
  });
}
