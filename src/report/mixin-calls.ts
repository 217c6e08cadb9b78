import type { ReadSource } from '../css/bundle';
import type { SheetModel } from '../css/model';
import { getOutline, listStatementsAt, type Statement } from '../css/source/outline';
import type { Location } from '../diagnostics/finding';
import type { SourceFile } from '../text/source-file';
import { groupBy, memoize } from '../utils/collections';

/** `@include theme.button($x)`, `@mixin button($x)`, `+button` and `.button()` all give `button`. */
function getMixinName({ head }: Statement): string | undefined {
  const beforeArguments = head.replace(/^@(?:mixin|include)\s+/, '').split(/\(|\susing\b|!/, 1)[0]!;
  // To Sass, `-` and `_` are the same character.
  return /[\w-]+(?=\W*$)/.exec(beforeArguments)?.[0].replaceAll('_', '-');
}

const getCallsByName = memoize((source: SourceFile) =>
  groupBy(
    getOutline(source).statements.filter(({ kind }) => kind === 'call'),
    getMixinName,
  ),
);

const findEnclosingMixin = (source: SourceFile, offset: number) =>
  listStatementsAt({ source, offset }).find(({ kind }) => kind === 'mixin');

/**
 * Finds the lines of a stylesheet and of its imports that call the mixin in which `at` lies. A source
 * map points only at the mixin, so a partial that is just `@include buttons` would seem to be empty.
 * A call from another mixin is followed to that mixin's callers.
 */
export function findMixinCalls(sheet: SheetModel, at: Location, read: ReadSource): Location[] {
  const source = read(at.file);
  const mixin =
    source && at.line && findEnclosingMixin(source, source.offsetAt(at.line, at.column ?? 1));
  if (!mixin) return [];
  const files = new Set([sheet.file, ...sheet.imports.flatMap(({ target }) => target ?? [])]);
  const calls: Location[] = [];
  // The loop also visits the names that it adds.
  const names = new Set([getMixinName(mixin)]);
  for (const name of names) {
    for (const file of files) {
      const caller = read(file);
      for (const { start } of (caller && getCallsByName(caller).get(name)) ?? []) {
        const outer = findEnclosingMixin(caller!, start);
        if (outer) names.add(getMixinName(outer));
        else calls.push({ file, ...caller!.positionAt(start) });
      }
    }
  }
  return calls;
}
