import type { Container, Node, Root } from 'postcss';
import { requireOwn } from '../../files/packages';
import type { Syntax } from './mask';
import { scanSpans, type Span } from './scan';

/**
 * Finds where the statements of a source start and end, in the order of the text. postcss-scss reads
 * CSS and SCSS. The scanner reads what it refuses, and the other syntaxes: postcss-less needs Node 22
 * from version 7 on, and no PostCSS parser reads all of Stylus or indented Sass.
 */
export function parseSpans(text: string, masked: string, syntax: Syntax): Span[] {
  const parsed = syntax === 'css' || syntax === 'scss' ? parseScss(text, masked) : undefined;
  return parsed ?? scanSpans(masked, syntax === 'sass' || syntax === 'stylus');
}

/** Undefined for a source with a syntax error, which is for the user's compiler to report. */
function parseScss(text: string, masked: string): Span[] | undefined {
  const { parse } = requireOwn<{ parse: (text: string, options: object) => Root }>('postcss-scss');
  const spans = new Map<Node | undefined, Span>();
  try {
    // `prev: false` keeps PostCSS from reading the file that a sourceMappingURL comment names.
    parse(text, { map: { prev: false } }).walk((node) => {
      if (node.type === 'comment') return;
      const start = node.source!.start!.offset;
      // postcss-scss ends an at-rule that the file cuts off one character too late.
      const end = Math.min(node.source!.end?.offset ?? Infinity, text.length);
      const hasBody = !!(node as Container).nodes;
      const headEnd = hasBody ? masked.indexOf('{', start) : end;
      spans.set(node, { start, headEnd, end, hasBody, parent: spans.get(node.parent) });
    });
    return [...spans.values()];
  } catch {
    return undefined;
  }
}
