import type { SourceFile } from '../../text/source-file';
import { classNames } from '../tokens';
import { getOutline, type Statement } from './outline';

/** `@extend .a` in Sass and Stylus, and `:extend(.a)` in Less. The group holds the targets. */
const EXTEND = /(?:^@extends?\s|:extend\()([^)]*)/;
const COMPOSES = /^composes\s*:((?:(?!\sfrom\s)[^])*)$/;

/** Whether a statement makes a rule extend another. In Less it may be the rule's own selector. */
export const isExtend = ({ head }: Statement): boolean => EXTEND.test(head);

/** The classes that a source extends, composes, or calls as Less mixins, and so needs to have in scope. */
export function listReusedClasses(source: SourceFile): string[] {
  if (!/extend|composes|less/.test(source.text) && !source.path.endsWith('.less')) return [];
  return getOutline(source).statements.flatMap(({ kind, head, syntax }) => {
    if (kind === 'call' && syntax === 'less') return classNames(head.replace(/\([^]*/, ''));
    return COMPOSES.exec(head)?.[1]?.match(/\S+/g) ?? classNames(EXTEND.exec(head)?.[1] ?? '');
  });
}
