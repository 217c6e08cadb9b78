import type { Root } from 'postcss';

/** Drops comments and the white space between tokens, for CSS that no minimizer has seen. */
export function minify(root: Root): void {
  root.walk((node) => {
    node.raws.before = '';
    if (node.type === 'comment') {
      if (!/^![^*]/.test(node.text)) node.remove();
    } else if (node.type === 'decl') {
      // Leave a blank value as it is: in `--empty: ;` the space is the value.
      if (node.value.trim()) node.raws = { before: '', between: ':', important: '!important' };
    } else {
      node.raws = { before: '', between: '', after: '', semicolon: false };
      if (node.type === 'rule') node.selector = node.selectors.join(',');
    }
  });
  root.raws = { after: '', semicolon: true };
}
