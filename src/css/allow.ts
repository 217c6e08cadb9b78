import type { Container, Node, Root } from 'postcss';
import { ALLOW } from '../diagnostics/finding';
import type { Place, SourceFile } from '../text/source-file';
import { memoize } from '../utils/collections';
import { BARE_URL, STRING } from './tokens';

const listAllowedRanges = memoize(({ text }: SourceFile) =>
  text.includes(ALLOW) ? findRanges(text) : [],
);

/**
 * Whether an allow comment stands before the rule at `place`, or before one that encloses it.
 * This reads the source, as preprocessors flatten nested rules and drop comments.
 */
export function isAllowedAt({ source, offset }: Place): boolean {
  return listAllowedRanges(source).some(([start, end]) => start <= offset && offset < end);
}

/** The nodes that an allow comment stands before in a syntax tree, and all the nodes inside them. */
export function findAllowedNodes(root: Root): Set<Node> {
  const allowed = new Set<Node>();
  visit(root);
  return allowed;

  function visit(container: Container): void {
    let followsComment = false;
    for (const node of container.nodes ?? []) {
      if (followsComment || allowed.has(container)) allowed.add(node);
      followsComment = node.type === 'comment' && (followsComment || node.text.includes(ALLOW));
      if ('nodes' in node) visit(node);
    }
  }
}

const COMMENTS = new RegExp(`${STRING}|${BARE_URL}|(/\\*[^]*?\\*/|/[/*].*)`, 'gi');

function findRanges(text: string): [number, number][] {
  const ends: number[] = [];
  const code = text.replace(COMMENTS, (match, comment: string | undefined, index: number) => {
    if (comment?.includes(ALLOW)) ends.push(index + match.length);
    return match.replace(/[^\n]/g, comment ? ' ' : '_');
  });
  const plain = code.replace(/[#@]\{[^{}]*\}/g, (interpolation) =>
    '_'.repeat(interpolation.length),
  );
  return ends.map((from) => {
    const start = from + Math.max(plain.slice(from).search(/\S/), 0);
    const header = /^(?:[^{};\n]|(?<=,\s*)\n|\n(?=\s*\{))*\{/.exec(
      plain.slice(start, start + 5000),
    );
    return [start, header ? closingBrace(plain, start) : endOfIndented(plain, start)];
  });
}

function closingBrace(code: string, start: number): number {
  let depth = 0;
  for (const { 0: brace, index } of code.slice(start).matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1;
    if (depth === 0) return start + index;
  }
  return code.length;
}

/** A rule of indented Sass or Stylus ends at the first line after its body that is not indented further. */
function endOfIndented(code: string, start: number): number {
  const indent = start - code.lastIndexOf('\n', start) - 1;
  let inBody = false;
  for (const { 0: line, index } of code.slice(start).matchAll(/;|\n[ \t]*(?=\S)/g)) {
    if (line === ';' && !inBody) return start + index;
    if (line.length - 1 > indent) inBody = true;
    else if (inBody && line !== ';') return start + index;
  }
  return code.length;
}
