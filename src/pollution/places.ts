import type { Rule } from 'postcss';
import { offsetOf } from '../css/stylesheet';
import { COMMENT, STRING } from '../css/tokens';
import type { Place } from '../files/source-file';
import { ALLOW, type Violation } from './violations';

/** Pairs violations with the user's places, leaving out what is accepted or in an unchecked file. */
export function placeViolations(
  violations: Violation[],
  placeOf: (offset: number) => Place,
  takes: (file: string) => boolean,
): [Violation, Place][] {
  const byRule = new Map<Rule, Place[]>();
  return violations.flatMap((violation): [Violation, Place][] => {
    const { rule, index, count, className } = violation;
    if (!byRule.has(rule)) byRule.set(rule, placesOf(rule));
    const places = byRule.get(rule)!;
    // Nesting multiplies lists, and then only the class's name can tell which one is meant.
    const names = ({ source, offset }: Place) =>
      source.text
        .slice(offset, offset + 200)
        .split(/[,{]/, 1)[0]!
        .includes(`.${className}`);
    const place =
      places.length === count ? places[index] : (places.slice(0, 100).find(names) ?? places[0]);
    return place ? [[violation, place]] : [];
  });

  function placesOf(rule: Rule): Place[] {
    const first = placeOf(offsetOf(rule));
    // Less maps each part of a nested selector by itself, and the last is the rule's own.
    const last = placeOf(offsetOf(rule) + rule.selector.length - 1);
    const start = last.offset === first.offset ? first : startOfList(last);
    if (takes(start.source.path)) return isAllowedAt(start) ? [] : selectorPlaces(start);
    // A library's mixin may write the selector round the user's declarations.
    const declarations = rule.nodes.filter(({ type }) => type === 'decl');
    const own = declarations
      .map((node) => placeOf(offsetOf(node)))
      .find(({ source }) => takes(source.path));
    const call = own && startOfList(own.source.at(own.source.text.lastIndexOf('{', own.offset)));
    return call && !isAllowedAt(call) ? [call] : [];
  }
}

/** The start of the selector list that `place` is in. */
function startOfList({ source, offset }: Place): Place {
  const { text } = source;
  let start = offset;
  for (let index = offset - 1; index >= 0; index--) {
    const character = text[index]!;
    if (character === '}' || character === '{') {
      const open = text.lastIndexOf('{', index);
      const isInterpolation = /^[#@]\{[^}]*$/.test(
        text.slice(open - 1, index + (open === index ? 1 : 0)),
      );
      if (!isInterpolation) break;
    } else if (character === ';' || text.endsWith('*/', index + 1)) {
      break;
    } else if (
      character === '\n' &&
      !text
        .slice(Math.max(index - 80, 0), index)
        .trimEnd()
        .endsWith(',')
    ) {
      break;
    }
    if (/\S/.test(character)) start = index;
  }
  return source.at(start);
}

/** Whether the comments before a rule accept it. Compressed Sass drops them from its output. */
function isAllowedAt({ source: { text }, offset }: Place): boolean {
  for (let end = offset; ;) {
    while (end > 0 && /\s/.test(text[end - 1]!)) end--;
    const lineStart = text.lastIndexOf('\n', end - 1) + 1;
    // In the indented syntaxes a comment need not be closed.
    const wholeLine = /^\s*\/[/*]/.test(text.slice(lineStart, Math.min(end, lineStart + 200)));
    const start = text.endsWith('*/', end)
      ? text.lastIndexOf('/*', end - 3)
      : wholeLine
        ? lineStart
        : -1;
    if (start === -1 || start >= end) return false;
    const comment = text.slice(start, end);
    if (comment.includes(ALLOW) && !/\*\/./s.test(comment)) return true;
    if (/\*\/./s.test(comment)) return false;
    end = start;
  }
}

const LIST_TOKENS = new RegExp(`${STRING}|${COMMENT}|[#@]\\{[^}]*\\}|[(),{;]|\\n`, 'g');

/** Where each selector starts in the list that is written at `place`. */
function selectorPlaces({ source, offset }: Place): Place[] {
  const afterComma = new RegExp(`(?:\\s+|${COMMENT}|//.*)*`, 'y');
  const places = [source.at(offset)];
  let depth = 0;
  LIST_TOKENS.lastIndex = offset;
  for (let match; (match = LIST_TOKENS.exec(source.text));) {
    if (match[0] === '(' || match[0] === ')') depth += match[0] === '(' ? 1 : -1;
    else if (match[0] === '{' || match[0] === ';' || (match[0] === '\n' && depth === 0)) break;
    else if (match[0] === ',' && depth === 0) {
      afterComma.lastIndex = LIST_TOKENS.lastIndex;
      afterComma.exec(source.text);
      places.push(source.at((LIST_TOKENS.lastIndex = afterComma.lastIndex)));
    }
  }
  return places;
}
