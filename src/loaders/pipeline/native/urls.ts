import type ValueParser from 'postcss-value-parser';
import { markFragment } from '../../../css/fragments';
import { findIgnoreComment, isRemote } from '../../../css/references';
import type { Stylesheet } from '../../../css/stylesheet';
import { requireOwn } from '../../../files/packages';

/** Turns `~pkg/a.png` into `pkg/a.png`. The `~` is css-loader's syntax; native CSS needs none. */
export const removeTilde = (url: string) => url.replace(/^~(?=[^/])/, '');

/**
 * Rewrites each `url()` so that native CSS reads it as css-loader does. With `marksFragments`, a
 * `#fragment` moves into a mark beside the `url()`, and the plugin puts it back in the output.
 */
export function adaptUrls(sheet: Stylesheet, marksFragments: boolean): void {
  if (!/(?:url|image-set)\([^)]*[~#]|image-set\(|webpackIgnore/i.test(sheet.text)) return;
  const valueParser = requireOwn<typeof ValueParser>('postcss-value-parser');
  sheet.root.walkDecls((declaration) => {
    if (!/(?:url|image-set)\(/i.test(declaration.value)) return;
    const written = (declaration.raws.value?.raw ?? declaration.value).replace(/\burl\(/gi, 'url(');
    const comment = findIgnoreComment(declaration);
    if (comment) {
      // css-loader accepts `webpackIgnore` above a declaration, but native CSS only directly before
      // a `url()`. So copy the comment in front of each `url()`.
      declaration.value = written.replaceAll('url(', `${comment} url(`);
      sheet.changed = true;
      return;
    }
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
      for (const image of node.nodes) if (image.type === 'string') adapt(image, image);
    });
    const adapted = valueParser.stringify(value.nodes, (node) =>
      marks.has(node) ? valueParser.stringify(node) + marks.get(node)! : undefined,
    );
    if (adapted === written) return;
    declaration.value = adapted;
    sheet.changed = true;
  });
}
