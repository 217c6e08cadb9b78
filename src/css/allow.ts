import type { Container, Node, Root } from 'postcss';
import { ALLOW } from '../diagnostics/finding';
import type { Place, SourceFile } from '../text/source-file';
import { memoize } from '../utils/collections';
import { getOutline, listStatementsAt } from './source/outline';

/**
 * The range of a source that each allow comment covers: the statement after the comment, with all
 * that is nested in it.
 */
const listAllowedRanges = memoize((source: SourceFile) => {
  const comments = source.text.includes(ALLOW) ? getOutline(source).comments : [];
  return comments.flatMap(({ text, next }) => {
    const [statement] = text.includes(ALLOW) ? listStatementsAt(source.at(next)) : [];
    return statement ? { start: next, end: statement.end } : [];
  });
});

/**
 * Whether an allow comment stands before the rule at `place`, or before one that encloses it.
 * This reads the source, as preprocessors flatten nested rules and drop comments.
 */
export function isAllowedAt({ source, offset }: Place): boolean {
  return listAllowedRanges(source).some(({ start, end }) => start <= offset && offset < end);
}

/** Whether an allow comment stands before the first rule or import of a file. */
export const isFirstStatementAllowed = (source: SourceFile): boolean =>
  listAllowedRanges(source).some(({ start }) => start === getOutline(source).statements[0]?.start);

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
