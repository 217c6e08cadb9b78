import type { Root } from 'postcss';

/** Drops comments and the white space between tokens, for CSS that no minimizer has seen. */
export function minify(root: Root): void {
  root.raws = {};
  root.walk((node) => {
    if (node.type === 'comment' && !/^![^*]/.test(node.text)) return void node.remove();
    node.raws.before = '';
    if (node.type === 'decl') {
      // The value of a custom property may be nothing but white space.
      if (node.value.trim()) node.raws = { before: '', between: ':', important: '!important' };
    } else if (node.type === 'rule') {
      node.selector = node.selectors.join(',');
      node.raws = { before: '', between: '', after: '', semicolon: false };
    } else if (node.type === 'atrule') {
      node.raws = {
        before: '',
        afterName: node.params ? ' ' : '',
        between: '',
        after: '',
        semicolon: false,
      };
    }
  });
  root.raws = { after: '', semicolon: true };
}
